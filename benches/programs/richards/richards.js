// Simulates a scheduler whose tasks pass packets: Richards, from the "Are We Fast Yet" suite.
const IDLER = 0, WORKER = 1, HANDLER_A = 2, HANDLER_B = 3, DEVICE_A = 4, DEVICE_B = 5;
const LETTERS = 4;

const tasks = [];
let sent = 0, holds = 0, written = 0;

class Packet {
  constructor(address, work) {
    this.next = null;
    this.address = address;
    this.value = 0;
    this.work = work;
    this.letters = new Array(LETTERS).fill(0);
  }
}

function append(queue, packet) {
  packet.next = null;
  if (queue === null) return packet;
  let last = queue;
  while (last.next !== null) last = last.next;
  last.next = packet;
  return queue;
}

// A task's number is also its priority. Each step gives the task to try next.
class Task {
  constructor(id) {
    this.id = id;
    this.lesser = id > IDLER ? tasks[id - 1] : null;
    this.inbox = null;
    this.waiting = true;
    this.held = false;
  }

  step() {
    if (this.held || (this.waiting && this.inbox === null)) return this.lesser;
    let packet = null;
    if (this.waiting) {
      packet = this.inbox;
      this.inbox = packet.next;
      this.waiting = false;
    }
    return this.run(packet);
  }

  wait() {
    this.waiting = true;
    return this;
  }

  hold() {
    holds++;
    this.held = true;
    return this.lesser;
  }

  release(id) {
    const other = tasks[id];
    other.held = false;
    return id > this.id ? other : this;
  }

  send(packet) {
    const other = tasks[packet.address];
    const first = other.inbox === null;
    sent++;
    packet.address = this.id;
    other.inbox = append(other.inbox, packet);
    return first && other.id > this.id ? other : this;
  }
}

class Idler extends Task {
  constructor(turns) {
    super(IDLER);
    this.turns = turns;
    this.bits = 1;
    this.waiting = false;
  }

  run() {
    this.turns--;
    if (this.turns === 0) return this.hold();
    if (this.bits % 2 === 0) {
      this.bits = this.bits >> 1;
      return this.release(DEVICE_A);
    }
    this.bits = (this.bits >> 1) ^ 53256;
    return this.release(DEVICE_B);
  }
}

class Worker extends Task {
  constructor(id) {
    super(id);
    this.handler = HANDLER_A;
    this.letter = 0;
  }

  run(packet) {
    if (packet === null) return this.wait();
    this.handler = HANDLER_A + HANDLER_B - this.handler;
    packet.address = this.handler;
    packet.value = 0;
    for (let i = 0; i < LETTERS; i++) {
      this.letter = this.letter % 26 + 1;
      packet.letters[i] = this.letter;
    }
    return this.send(packet);
  }
}

class Handler extends Task {
  constructor(id) {
    super(id);
    this.jobs = null;
    this.carriers = null;
  }

  run(packet) {
    if (packet !== null) {
      if (packet.work) this.jobs = append(this.jobs, packet);
      else this.carriers = append(this.carriers, packet);
    }
    const job = this.jobs;
    if (job === null) return this.wait();
    if (job.value === LETTERS) {
      this.jobs = job.next;
      return this.send(job);
    }
    const carrier = this.carriers;
    if (carrier === null) return this.wait();
    this.carriers = carrier.next;
    carrier.value = job.letters[job.value++];
    return this.send(carrier);
  }
}

class Device extends Task {
  constructor(id) {
    super(id);
    this.busy = null;
  }

  run(packet) {
    if (packet !== null) {
      this.busy = packet;
      written += packet.value;
      return this.hold();
    }
    const done = this.busy;
    if (done === null) return this.wait();
    this.busy = null;
    return this.send(done);
  }
}

function supply(task, packets, address, work) {
  for (let i = 0; i < packets; i++) task.inbox = append(task.inbox, new Packet(address, work));
}

function simulate(turns) {
  tasks[IDLER] = new Idler(turns);
  tasks[WORKER] = new Worker(WORKER);
  tasks[HANDLER_A] = new Handler(HANDLER_A);
  tasks[HANDLER_B] = new Handler(HANDLER_B);
  tasks[DEVICE_A] = new Device(DEVICE_A);
  tasks[DEVICE_B] = new Device(DEVICE_B);
  supply(tasks[WORKER], 2, WORKER, true);
  supply(tasks[HANDLER_A], 3, DEVICE_A, false);
  supply(tasks[HANDLER_B], 3, DEVICE_B, false);
  let task = tasks[DEVICE_B];
  while (task !== null) task = task.step();
}

const [turns, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
for (let round = 0; round < rounds; round++) simulate(turns);
console.log(`sent ${sent}, holds ${holds}, written ${written}`);
