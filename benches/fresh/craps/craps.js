const games = Number(require("fs").readFileSync(0, "utf8"));
let seed = 42, wins = 0, rolls = 0, streak = 0, worst = 0;
for (let game = 1; game <= games; game++) {
  let point = 0, playing = true, won = false;
  while (playing) {
    let roll = 0;
    for (let die = 1; die <= 2; die++) {
      seed = 16807 * (seed % 127773) - 2836 * Math.floor(seed / 127773);
      if (seed < 0) seed += 2147483647;
      roll += seed % 6 + 1;
    }
    rolls++;
    if (point === 0) {
      if (roll === 7 || roll === 11) {
        won = true;
        playing = false;
      } else if (roll === 2 || roll === 3 || roll === 12) {
        won = false;
        playing = false;
      } else {
        point = roll;
      }
    } else if (roll === point || roll === 7) {
      won = roll === point;
      playing = false;
    }
  }
  if (won) {
    wins++;
    streak = 0;
  } else {
    streak++;
    if (streak > worst) worst = streak;
  }
}
console.log(`${wins} wins in ${rolls} rolls, at worst ${worst} losses in a row`);
