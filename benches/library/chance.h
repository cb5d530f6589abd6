/* The generator behind `random()`: xoshiro256++, seeded by SplitMix64. */
#include <stdint.h>

static uint64_t state[4];

static inline void seed(uint64_t n) {
    for (int i = 0; i < 4; i++) {
        uint64_t z = n += 0x9E3779B97F4A7C15;
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
        z = (z ^ z >> 27) * 0x94D049BB133111EB;
        state[i] = z ^ z >> 31;
    }
}

static inline uint64_t rotated(uint64_t word, int by) { return word << by | word >> (64 - by); }

static inline double uniform(void) {
    uint64_t a = state[0], b = state[1], c = state[2], d = state[3];
    state[0] = a ^ b ^ d;
    state[1] = a ^ b ^ c;
    state[2] = a ^ c ^ b << 17;
    state[3] = rotated(b ^ d, 45);
    return (double)((rotated(a + d, 23) + a) >> 11) * 0x1p-53;
}
