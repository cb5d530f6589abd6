class Shape {
  area() { return 0; }
  corners() { return 0; }
}

class Circle extends Shape {
  constructor(radius) {
    super();
    this.radius = radius;
  }
  area() { return 3.14159 * this.radius * this.radius; }
}

class Rectangle extends Shape {
  constructor(width, height) {
    super();
    this.width = width;
    this.height = height;
  }
  area() { return this.width * this.height; }
  corners() { return 4; }
}

class Triangle extends Shape {
  constructor(width, height) {
    super();
    this.width = width;
    this.height = height;
  }
  area() { return 0.5 * this.width * this.height; }
  corners() { return 3; }
}

const [n, rounds] = require("fs").readFileSync(0, "utf8").trim().split(/\s+/).map(Number);
const shapes = [];
let seed = 42;
for (let i = 0; i < n; i++) {
  seed = seed * 16807 % 2147483647;
  const size = seed % 100 / 10;
  if (seed % 3 === 0) shapes.push(new Circle(size));
  else if (seed % 3 === 1) shapes.push(new Rectangle(size, size + 1.5));
  else shapes.push(new Triangle(size, size + 2.5));
}
let area = 0, corners = 0;
for (let round = 0; round < rounds; round++) {
  for (const shape of shapes) {
    area += shape.area();
    corners += shape.corners();
  }
}
console.log(`area ${Math.trunc(area)}, corners ${corners}`);
