const [count] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);

// Node does not buffer its output, so a write for each line would time the kernel alone.
let pending = "";
for (let i = 1; i <= count; i++) {
  pending += `${i * 7}\n`;
  if (pending.length > 65536) {
    process.stdout.write(pending);
    pending = "";
  }
}
process.stdout.write(pending);
