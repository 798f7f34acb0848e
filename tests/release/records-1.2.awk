# Writes records `first` to `last` in the layouts that only the grid of 1.2.0 has; see records.awk.
# It borrows below() and any() from cases.awk.

# Few distinct records, so that field 0 finds duplicates. Blank lines come in several forms.
function stanza(lines, gap) {
    printf "%d u%d", below(40), below(9)
    printf " g%d", below(4)
    printf " %d\n", 1 + below(3)
    for (lines = below(3); lines > 0; lines--) print "and so on"
    gap = below(9)
    printf "%s", (gap == 0 ? " \t\n" : gap == 1 ? "\n\n\n" : "\n")
}

# A ledger with credits, in each of the ways to write one. A few users have most of the rows.
function entry(id, user, amount, form) {
    user = below(55)
    user = user * below(55)
    amount = below(900)
    amount = amount "." (10 + below(90))
    form = below(12)
    amount = form == 0 ? "-" amount : form == 1 ? "(" amount ")" : form == 2 ? amount "-" : amount
    printf "%d,u%d,g%d,%s\n", id, user, int(below(25) / 6), (form == 3 ? "NA" : amount)
}

# Each line has one of the marks that deal-formats(7) lists.
function marked(id, form) {
    printf "2026-%d %d", id, 10000 + below(3000)
    printf " %s", any("north|north|south")
    printf " %d ", 1000 + below(9000)
    form = below(9)
    if (form == 0) printf "\"GET /a/%d HTTP/1.1\" %s 512\n", id, any("200|200|304|404|500")
    else if (form == 1) printf "request done status=%s\n", any("200|201|403|503")
    else if (form == 2) printf "worker left, exit code %s\n", any("0|1|137")
    else if (form == 3) printf "level=%s flushed\n", any("30|40|50")
    else if (form == 4) printf "app.%s: queue polled\n", any("INFO|WARNING|ERROR")
    else if (form == 5) printf "event job-%s\n", any("failed|succeeded")
    else if (form == 6) printf "peer is %s\n", any("dead|added")
    else if (form == 7) printf "called %s\n", any("CreateDBInstance|DeleteDBCluster")
    else printf "ERROR job stopped\n%s: id %d\n\tat run\n", any("KeyError|java.io.IOException"), id
}

BEGIN {
    state = first
    for (id = first + 0; id <= last + 0; id++) {
        if (kind == "stanzas") stanza()
        else if (kind == "ledger") entry(id)
        else marked(id)
    }
}
