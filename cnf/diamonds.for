# Equality: two diamonds join a to c, and yet a != c.
# Watch each chain of equalities from a to c become a theory conflict, and then a clause.

(a = p & p = b) | (a = q & q = b)
(b = r & r = c) | (b = s & s = c)
a != c
