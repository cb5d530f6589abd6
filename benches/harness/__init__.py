"""The benchmark harness: `cli` picks the `suites`, which run `jobs` through `measure`."""
