class Account {
  constructor(opening) {
    this.balance = opening;
  }

  available() {
    return this.balance;
  }

  deposit(amount) {
    this.balance += amount;
  }

  withdraw(amount) {
    if (amount > this.available()) throw new RangeError("not enough money");
    this.balance -= amount;
  }
}

class CreditAccount extends Account {
  constructor(opening, limit) {
    super(opening);
    this.limit = limit;
  }

  available() {
    return this.balance + this.limit;
  }
}

let seed = 42;

function random(limit) {
  seed = seed * 16807 % 2147483647;
  return seed % limit;
}

function transfer(payer, payee, amount) {
  payer.withdraw(amount);
  payee.deposit(amount);
}

const [customers, transfers] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const accounts = [];
for (let i = 1; i <= customers; i++) {
  accounts.push(i % 3 === 0 ? new CreditAccount(random(5000), 1000) : new Account(random(5000)));
}
let moved = 0, refused = 0, richest = 0;
for (let i = 0; i < transfers; i++) {
  const payer = accounts[random(customers)];
  const payee = accounts[random(customers)];
  const amount = 1 + random(200);
  try {
    transfer(payer, payee, amount);
    moved += amount;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    refused++;
  }
}
for (const account of accounts) richest = Math.max(richest, account.balance);
console.log(`moved ${moved}, refused ${refused}, richest ${richest}`);
