const [wanted] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let scale = 1n, offset = 0n, divisor = 1n, term = 0n;
let printed = 0, text = "";
while (printed < wanted) {
  term++;
  offset = (offset + scale * 2n) * (2n * term + 1n);
  divisor *= 2n * term + 1n;
  scale *= term;
  if (scale > offset) continue;
  const digit = (scale * 3n + offset) / divisor;
  if (digit !== (scale * 4n + offset) / divisor) continue;
  text += digit;
  if (++printed % 50 === 0) text += "\n";
  offset = (offset - divisor * digit) * 10n;
  scale *= 10n;
}
process.stdout.write(text);
