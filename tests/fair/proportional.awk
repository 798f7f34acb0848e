# Works out each record's chance, min(1, c w), where c makes those of each group add up to k.
# The input has a line "NAME WEIGHT GROUP" for each record.
{ name[NR] = $1; weight[NR] = $2 + 0; group[NR] = $3 }

function chance(r,    i, total, left) {
    if (certain[r] || weight[r] == 0) return certain[r] + 0
    left = k
    for (i = 1; i <= NR; i++) {
        if (group[i] != group[r]) continue
        if (certain[i]) left--
        else total += weight[i]
    }
    return weight[r] / total * left
}

END {
    for (round = 1; round <= NR; round++)
        for (r = 1; r <= NR; r++) if (chance(r) > 1) certain[r] = 1
    for (r = 1; r <= NR; r++) printf "%.17g %s\n", chance(r), name[r]
}
