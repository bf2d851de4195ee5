# Functions: equal arguments give equal results.
# Watch congruence merge f(a) with f(b): press 4, and then c. The next conflict needs two merges.

a = b | a = c
f(a) != f(b)
f(c) = d
g(f(a), b) != g(d, b)
