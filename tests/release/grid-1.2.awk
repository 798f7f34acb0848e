# The cases that 1.2.0 pins; see cases.awk and designs.awk.

BEGIN {
    state = 12
    input("log", 30000, "", "2 3 4")
    input("tsv", 30000, "-H|--csv", "user group weight")
    input("csv", 30000, "--csv", "user group weight")
    input("excel", 30000, "--csv", "3 4 5")
    input("json", 18000, "", "req.user group ms")
    input("traces", 18000, "--start ^[0-9]{4}-", "2 3 4")
    input("stanzas", 60000, "--paragraphs", "2 3 4")
    input("ledger", 60000, "--csv", "user group weight")
    input("marked", 30000, "--start ^[0-9]{4}-|", "2 3 4")
    all = "log json csv stanzas tsv traces excel"

    # Budgets
    meet(3, all, "--budget 2KB|--budget 100K|--budget 2M|--budget 9KB -g GROUP|--budget 300 -g USER|" \
        "--budget WEIGHT=5k|--budget WEIGHT=1M|--budget WEIGHT=900 -g GROUP|--budget 50K -w WEIGHT|" \
        "--budget WEIGHT=9k -w WEIGHT -g GROUP|--budget 3K --window 7k|--budget 20K --stands-for|" \
        "--budget WEIGHT=4k -g GROUP --stands-for|--budget 20K -w WEIGHT --stands-for|--budget 9K -x")

    # Balanced splits and rounding
    meet(3, "ledger " all, "--split 5 -c USER --balance|--split 80%,10%,10% -c USER -g GROUP --balance|" \
        "--split a=70%,b -c USER --balance -o out/{}|--split 3 -c USER --balance --stands-for|" \
        "--split 80%,10%,10% -g USER,GROUP --balance|-k 500 -g USER --proportional --balance")

    # Negative amounts
    meet(2, "ledger", "-k 90 -w WEIGHT --negative abs|-k 90 -w WEIGHT --negative skip|" \
        "-k 60 -w WEIGHT --proportional --negative abs --stands-for|-k 30 -r -w WEIGHT --negative skip|" \
        "--budget WEIGHT=50k --negative abs|--budget WEIGHT=50k --negative skip -g GROUP|" \
        "-k 40 -w WEIGHT --negative abs SHARDS|-k 5 -w WEIGHT -o out/picks")

    # Paragraphs and field 0
    meet(2, "stanzas", "-k 100|-k 100%|-p 3%|--every 97|-k 5 -g GROUP|-k 50 -w WEIGHT|--split 3|" \
        "-k 2 --window 9k|-k 9 --keep 39.u8|-k 200 SHARDS")
    meet(3, "stanzas " all, "-p 10% -c 0|-k 40 -c 0|--split a=90%,b -c 0|-k 2 -g 0:2|-k 1 -g 0:1,GROUP")

    # Kinds that differ in their marks
    meet(3, "marked", "-k 1 --kinds --stands-for|-k 30% --kinds|--every 50 --kinds|--split a=80%,b --kinds|" \
        "--budget 1K --kinds|-k 2 --kinds --window 7000|-k 10 --kinds --stands-for SHARDS")

    # Shards of format 1.3 have a budget. Those of 1.2 have a layout, as a table without a header does.
    meet(3, all, "--budget 9KB SHARDS|--budget 3K -g GROUP --stands-for SHARDS|--budget WEIGHT=5k SHARDS|" \
        "--budget 30K -w WEIGHT SHARDS")
    meet(3, "ledger excel csv", "--header=0 -k 20 --stands-for SHARDS|--header=0 -k 3 -g 3:1 --stands-for SHARDS")
}
