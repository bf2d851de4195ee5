# Functions: equal arguments give equal results.
# Press 4 and then c, to watch congruence merge f(a) with f(b). The next conflict needs two merges.

a = b | a = c
f(a) != f(b)
f(c) = d
g(f(a), b) != g(d, b)
