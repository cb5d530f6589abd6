function game(first, last) {
  let text = "";
  for (let i = first; i <= last; i++) {
    if (i % 15 === 0) text += "FizzBuzz";
    else if (i % 3 === 0) text += "Fizz";
    else if (i % 5 === 0) text += "Buzz";
    else text += String(i);
    text += ", ";
  }
  return text;
}

const [n, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
let length = 0, found = 0;
for (let first = 1; first <= rounds; first++) {
  const text = game(first, first + n);
  length += text.length;
  for (let i = 0; i < text.length; i++) {
    if (text[i] === "z") found++;
  }
}
console.log(`${length} characters, ${found} of them z`);
