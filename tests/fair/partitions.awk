# Lists every partition into parts 1, 2 and so on, with its chance, as --split -I writes it.
#
# The input has a line "NAME WEIGHT CLUSTER" for each record; one with no cluster is alone.
#   sizes=2,1,1  how many clusters each part has
{
    name[NR] = $1
    cluster = $3 == "" ? NR : $3
    if (!(cluster in number)) number[cluster] = ++units
    unit[NR] = number[cluster]
}

function deal(u, chance,    p, r, listed) {
    if (u > units) {
        for (r = 1; r <= NR; r++) listed = listed " " part[unit[r]] "\t" name[r]
        printf "%.17g%s\n", chance, listed
    }
    for (p = 1; p <= parts; p++) {
        if (room[p] == 0) continue
        part[u] = p
        room[p]--
        deal(u + 1, chance * (room[p] + 1) / (units - u + 1))
        room[p]++
    }
}

END { parts = split(sizes, room, ","); deal(1, 1) }
