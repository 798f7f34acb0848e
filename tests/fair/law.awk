# Works out the exact chance of every outcome of a design, by listing all the ways to draw it.
#
# The input has a line "NAME WEIGHT GROUP" for each record. Variables:
#   k=K        K draws from each group, each in proportion to weight; K may be a share, as 50%
#   p=P        instead, keep each record with chance P
#   budget=B   instead, draw until a record does not fit; a fourth column has each record's cost
#   replace=1  a record may be drawn again
#   clusters=1 draw whole groups, with equal chances
#   order=     "draw" (the default; one group only), "input" or "shuffled"
{
    name[NR] = $1
    cost[NR] = $4
    unit[NR] = clusters ? $3 : NR
    if (!(unit[NR] in weight)) {
        units[++unit_count] = unit[NR]
        weight[unit[NR]] = $2 == "" || clusters ? 1 : $2
        group[unit[NR]] = clusters ? "" : $3
        if (!members[group[unit[NR]]]++) groups[++group_count] = group[unit[NR]]
    }
}

function quota(g,    size) {
    if (budget) return fitting[g]
    size = k ~ /%/ ? int(members[g] * k / 100 + 0.5) : k + 0
    return replace || size < members[g] ? size : members[g]
}

function is_open(u, g) { return group[u] == g && (replace || !times[u]) && (!budget || cost[u] <= budget + 0) }

# Makes draw number `done` + 1 in group number `at`.
function draw(at, done, chance, drawn,    g, i, u, total) {
    if (at > group_count) return finish(chance, drawn)
    g = groups[at]
    if (done == quota(g)) return draw(at + 1, 0, chance, drawn)
    for (i = 1; i <= unit_count; i++) if (is_open(units[i], g)) total += weight[units[i]]
    for (i = 1; i <= unit_count; i++) {
        u = units[i]
        if (!is_open(u, g) || weight[u] + 0 == 0) continue
        if (budget && spent[g] + cost[u] > budget + 0) {
            draw(at + 1, 0, chance * (weight[u] / total), drawn)
            continue
        }
        spent[g] += cost[u]
        times[u]++
        draw(at, done + 1, chance * (weight[u] / total), drawn " " name[u])
        times[u]--
        spent[g] -= cost[u]
    }
}

function toss(i, chance) {
    if (i > unit_count) return finish(chance, "")
    times[units[i]] = 1
    toss(i + 1, chance * p)
    times[units[i]] = 0
    toss(i + 1, chance * (1 - p))
}

function finish(chance, drawn,    r, t, listed, count) {
    for (r = 1; r <= NR; r++)
        for (t = 0; t < times[unit[r]]; t++) listed = listed " " (picked[++count] = name[r])
    if (order == "shuffled") arrange(count, count, chance, "")
    else printf "%.17g%s\n", chance, (order == "input" ? listed : drawn)
}

function arrange(count, left, chance, listed,    i) {
    if (left == 0) printf "%.17g%s\n", chance, listed
    for (i = 1; i <= count; i++) {
        if (placed[i]) continue
        placed[i] = 1
        arrange(count, left - 1, chance / left, listed " " picked[i])
        placed[i] = 0
    }
}

END {
    for (r = 1; r <= NR; r++) fitting[group[unit[r]]] += cost[r] <= budget + 0
    if (p != "") toss(1, 1); else draw(1, 0, 1, "")
}
