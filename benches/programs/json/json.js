// Parses generated JSON into objects and counts them: Json, from the "Are We Fast Yet" suite.
let seed = 42;

function random(limit) {
  seed = seed * 16807 % 2147483647;
  return seed % limit;
}

const WORDS = ["tea", "green apple", "rope", 'a \\"long\\" way', "lamp", "two\\nlines"];
const LITERALS = ["true", "false", "null"];

function generate(depth) {
  if (depth === 0) {
    const kind = random(5);
    if (kind < 2) return `${random(2000) - 500}`;
    if (kind < 4) return `"${WORDS[random(6)]}"`;
    return LITERALS[random(3)];
  }
  const named = random(2) === 0;
  const parts = new Array(2 + random(5));
  for (let i = 0; i < parts.length; i++) {
    parts[i] = generate(random(depth));
    if (named) parts[i] = `"key${i + 1}": ${parts[i]}`;
  }
  return named ? `{${parts.join(", ")}}` : `[${parts.join(", ")}]`;
}

class JsonLiteral {
  constructor(word) {
    this.word = word;
  }

  count(tally) {
    tally.literals++;
    tally.letters += this.word.length;
  }
}

class JsonNumber {
  constructor(value) {
    this.value = value;
  }

  count(tally) {
    tally.numbers++;
    tally.sum += this.value;
  }
}

class JsonString {
  constructor(text) {
    this.text = text;
  }

  count(tally) {
    tally.strings++;
    tally.letters += this.text.length;
  }
}

class JsonArray {
  constructor() {
    this.values = [];
  }

  count(tally) {
    tally.arrays++;
    for (const value of this.values) value.count(tally);
  }
}

class JsonObject {
  constructor() {
    this.names = [];
    this.values = [];
  }

  count(tally) {
    tally.objects++;
    for (let i = 0; i < this.values.length; i++) {
      tally.letters += this.names[i].length;
      this.values[i].count(tally);
    }
  }
}

function isDigit(c) {
  return c >= "0" && c <= "9";
}

class Parser {
  constructor(text) {
    this.text = text;
    this.at = -1;
    this.advance();
  }

  advance() {
    this.at++;
    this.current = this.at < this.text.length ? this.text[this.at] : "\0";
  }

  fail() {
    throw new SyntaxError(`bad JSON at ${this.at + 1}`);
  }

  skipSpaces() {
    while (this.current === " " || this.current === "\n") this.advance();
  }

  accept(wanted) {
    this.skipSpaces();
    if (this.current !== wanted) return false;
    this.advance();
    return true;
  }

  expect(wanted) {
    if (!this.accept(wanted)) this.fail();
  }

  readValue() {
    if (this.accept("{")) return this.readObject();
    if (this.accept("[")) return this.readArray();
    if (this.current === '"') return new JsonString(this.readText());
    if (this.current === "t") return this.readLiteral("true");
    if (this.current === "f") return this.readLiteral("false");
    if (this.current === "n") return this.readLiteral("null");
    return this.readNumber();
  }

  readObject() {
    const result = new JsonObject();
    if (this.accept("}")) return result;
    do {
      result.names.push(this.readText());
      this.expect(":");
      result.values.push(this.readValue());
    } while (this.accept(","));
    this.expect("}");
    return result;
  }

  readArray() {
    const result = new JsonArray();
    if (this.accept("]")) return result;
    do {
      result.values.push(this.readValue());
    } while (this.accept(","));
    this.expect("]");
    return result;
  }

  readText() {
    this.expect('"');
    let result = "", start = this.at;
    while (this.current !== '"') {
      if (this.current === "\0") this.fail();
      if (this.current === "\\") {
        result += this.text.slice(start, this.at);
        this.advance();
        result += this.current === "n" ? "\n" : this.current;
        start = this.at + 1;
      }
      this.advance();
    }
    result += this.text.slice(start, this.at);
    this.advance();
    return result;
  }

  readLiteral(word) {
    for (const c of word) {
      if (this.current !== c) this.fail();
      this.advance();
    }
    return new JsonLiteral(word);
  }

  readNumber() {
    const negative = this.accept("-");
    if (!isDigit(this.current)) this.fail();
    let value = 0;
    while (isDigit(this.current)) {
      value = value * 10 + this.current.charCodeAt(0) - 48;
      this.advance();
    }
    return new JsonNumber(negative ? -value : value);
  }
}

const [count, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const text = `[${Array.from({ length: count }, () => generate(4)).join(",\n")}]`;
const tally = { objects: 0, arrays: 0, strings: 0, numbers: 0, literals: 0, letters: 0, sum: 0 };
for (let round = 0; round < rounds; round++) new Parser(text).readValue().count(tally);
console.log(`text ${text.length}, objects ${tally.objects}, arrays ${tally.arrays}`);
console.log(`strings ${tally.strings}, numbers ${tally.numbers}, literals ${tally.literals}`);
console.log(`letters ${tally.letters}, sum ${tally.sum}`);
