# A puzzle of knights and knaves; true means knight.
# Watch the helper variables t1, t2 and so on carry values between the parts of each sentence.

# Ada says: "Bo and Cy are both knaves."
ada <-> !bo & !cy
# Bo says: "Ada and Cy are of different kinds."
bo <-> ada xor cy
# Cy says: "If Ada is a knight, so is Bo."
cy <-> (ada -> bo)
# At least two of them are knights.
ada & bo | ada & cy | bo & cy
