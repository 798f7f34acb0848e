# The cases that 1.0.0 pins; see cases.awk. Every input meets every design that suits it; the rest
# is drawn at random, the same in any awk.

function list_case(name, design, route, format, output) {
    route = any("file|file|file|stdin|pipe|pipe|parts|parts|gzip|gzip-pipe|packed-parts")
    format = any(formats[name])
    output = any("||-I|-I|-N|-I -N|--rest rest|-I --rest rest|-N --rest rest")
    if (design !~ /-[kp] |--every/) sub(/--rest rest/, "", output)
    if (design ~ /--seek/) {
        if (format ~ /csv|-L|--start/) return
        output = any("|-I")
    }
    if (sub(/ SHARDS/, "", design)) {
        route = "shards"
        output = ""
    }
    if (design ~ /-[wgc] / && users[name] == "") return
    gsub(/USER/, users[name], design)
    gsub(/GROUP/, groups[name], design)
    gsub(/WEIGHT/, weights[name], design)
    gsub(/TOTAL/, total[name], design)
    put_case(route " " name " " format " " design " " output)
}

BEGIN {
    state = 1
    input("log", 90000, "||--raw", "2 3 4")
    input("short", 300000, "")
    input("tsv", 30000, "-H|--csv", "user group weight")
    input("csv", 30000, "--csv", "user group weight")
    input("excel", 30000, "--csv", "3 4 5")
    input("reads", 30000, "-L 4", "2 3 4")
    input("traces", 30000, "--start ^[0-9]{4}-|--start ^(20)+[0-9]*-|--start [[:blank:]]g[0-4]", "2 3 4")
    input("nul", 30000, "-z", "2 3 4")
    input("cr", 30000, "", "2 3 4")
    input("mixed", 30000, "", "2 3 4")
    input("utf16", 12000, "--csv|-H", "user group weight")
    input("open", 30000, "|--header=0", "2 3 4")

    design_count = split("|-k 3|-k 100|-k 9k|-k 1M|-k 20%|-k 500 -n TOTAL|-k 700 -r|-k 120% -r|" \
        "-k 200 --method METHOD|-k 4 --seek|-p 0.0002|-p 30%|--every 997|" \
        "-k 100 -w WEIGHT|-w WEIGHT|-k 300 -r -w WEIGHT|-k 10% -w WEIGHT|" \
        "-k 50 -g GROUP|-k 1 -g USER,GROUP|-k 20% -g GROUP|-k 30 -g GROUP -w WEIGHT|-k 9 -r -g GROUP|" \
        "-k 20 -c USER|-k 30% -c USER|-p 5% -c USER|" \
        "-k 300 SHARDS|-k 20 -g GROUP -w WEIGHT SHARDS|-k 9 -c USER SHARDS", designs, "|")
    for (i = 1; i <= input_count; i++)
        for (j = 1; j <= design_count; j++) {
            design = designs[j]
            sub(/METHOD/, any("r|pikk|d|a|s|floyd"), design)
            list_case(inputs[i], design)
        }
}
