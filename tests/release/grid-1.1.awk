# The cases that 1.1.0 pins; see cases.awk and designs.awk.

# A small -k on several large gzip files, with threads and memory enough, goes by the gzip index.
function list_indexed(designs, design_count, design, i, threads) {
    design_count = split(designs, design, "|")
    for (i = 1; i <= 2 * design_count; i++) {
        threads = any("2|3|5")
        print (i % 2 ? "gzips" : "mixed-gzips"), "noise", design[int((i + 1) / 2)], "-j", threads, "-s", below(1000)
    }
}

BEGIN {
    state = 11
    input("log", 30000, "", "2 3 4")
    input("tsv", 30000, "-H|--csv", "user group weight")
    input("csv", 30000, "--csv", "user group weight")
    input("excel", 30000, "--csv", "3 4 5")
    input("vcf", 30000, "--header=#", "user group weight")
    input("json", 18000, "", "req.user group ms")
    input("logfmt", 18000, "", "user group ms")
    input("reads", 18000, "-L 4", "2 3 4")
    input("traces", 18000, "--start ^[0-9]{4}-", "2 3 4")
    input("plain", 30000, "", "2 3 4")
    all = "log json csv logfmt vcf reads tsv json excel traces logfmt"

    # Keys, paths and prefixes
    meet(2, "json logfmt", "-k 5 -g GROUP|-k 20% -g GROUP|-k 1 -g USER,GROUP|-k 9 -r -g GROUP|" \
        "-k 100 -w WEIGHT|-k 100% -w WEIGHT|-k 300 -r -w WEIGHT|-k 30 -g GROUP -w WEIGHT|" \
        "-k 20 -c USER|-k 30% -c USER|-p 5% -c USER|-k 2 -g ts:13|-k 3 -g GROUP,ts:10|" \
        "-k 4 -c USER:3|-k 2 -g msg:9|-k 1 -g text:4")
    meet(2, "json", "-k 7 -g req.to.zone|-k 2 -g req.to.zone,req.user:2|-k 2 -g req.to|-k 50 -w req.to.zone")
    meet(3, "log csv vcf excel tsv", "-k 3 -g USER:2|-p 20% -c USER:3,GROUP")

    # Kinds
    meet(2, "plain", "-k 1 --kinds --stands-for|-k 100 --kinds|-k 60% --kinds|-k 2 --kinds -g 3:1|" \
        "-k 3 --kinds -w WEIGHT|-k 2 --kinds --window 7000|-k 500 --kinds --proportional|" \
        "--every 50 --kinds|--split a=80%,b --kinds|-k 2 --kinds --keep 777|" \
        "-k 10 --kinds --stands-for SHARDS")
    meet(2, "json logfmt", "-k 2 --kinds=msg --stands-for|-k 1 --kinds=msg -g GROUP")

    # Splits
    meet(3, all, "--split 5|--split 1000|--split a=80%,b=10%,c|--split 100,rest,33.3% -I|" \
        "--split a=70%,b -g GROUP|--split 7 -g USER -I|--split a=80%,b -c USER|--split 3 -c USER -I|" \
        "--split 4 -c USER -g GROUP|--split a=80%,b=10%,c -o out/{}|--split 3 -I -o out/{}|" \
        "--split a=500,b -g GROUP -o out/{}|--split 3 -c USER -o out/{}|--split 2 -n TOTAL")
    meet(1, all, "--split a=90%,b -o out/{}.gz|--split 2 -g GROUP -I -o out/{}.gz")

    # Windows
    meet(3, all, "-k 3 --window 1000|-k 1 --window 7|-k 12k --window 16k|-k 5 -r --window 4001|" \
        "-k 2 --window 999 -g GROUP|-k 9 --window 5k -w WEIGHT|-k 3 --window 5k -c USER|" \
        "-k 2 --window 3k -g GROUP -w WEIGHT|-k 2 --window 3k -g GROUP -c USER|" \
        "-k 40 --window 2500 --rest rest|-k 4 --window 2500 KEEP|-k 4 --window 6k -g GROUP KEEP --rest rest|" \
        "-k 20 --window 4k -g GROUP --proportional|-k 20 --window 4k -w WEIGHT --proportional")

    # Kept records
    meet(3, all, "-k 100 KEEP|-k 70% KEEP|-k 50 -r KEEP|-p 1% KEEP|--every 97 KEEP|-k 50 -w WEIGHT KEEP|" \
        "-k 9 -g GROUP KEEP|-k 9 -c USER KEEP|-p 5% -c USER KEEP|-k 30 --method pikk KEEP")

    # Proportional samples, and groups with --every and -c
    meet(3, all, "-k 60 -w WEIGHT --proportional|-k 14k -w WEIGHT --proportional|" \
        "-k 10% -w WEIGHT --proportional|-k 20 -w WEIGHT -g GROUP --proportional|" \
        "-k 333 -g GROUP --proportional|-k 60% -g USER --proportional|" \
        "-k 50 -g GROUP -c USER --proportional|-k 99 -g GROUP --proportional KEEP|" \
        "--every 100 -g GROUP|--every 3 -g USER|-k 5 -c USER -g GROUP|-k 70% -c USER -g GROUP")

    # What a record stands for
    designs = "-k 100|-k 14k|-k 7%|-k 70 -r|-k 500 -n TOTAL|-k 30 --method pikk|-k 30 --method floyd|" \
        "-p 3%|--every 97|--every 30 -g GROUP|-k 9 -g GROUP|-k 3% -g GROUP|-k 9 -r -g GROUP|" \
        "-k 70 -w WEIGHT|-k 70 -r -w WEIGHT|-k 9 -w WEIGHT -g GROUP|-k 9 -r -w WEIGHT -g GROUP|" \
        "-k 900 -w WEIGHT --proportional|-k 99 -g GROUP --proportional|-k 20 -c USER|-k 9% -c USER|" \
        "-p 5% -c USER|-k 3 -c USER -g GROUP|-k 30 -c USER -g GROUP --proportional|-k 50 KEEP|-p 1% KEEP|" \
        "-k 3 --window 7k|-k 3 --window 7k -g GROUP|-k 4 --window 7k -w WEIGHT|-k 3 --window 7k -c USER|" \
        "--split a=80%,b|--split 3 -g GROUP|--split 3 -c USER -o out/{}|"
    gsub(/[|]/, " --stands-for|", designs)
    meet(2, all, designs "-k 100% --stands-for")

    # A header known by its prefix
    meet(2, "vcf", "-k 100|-k 100%|-p 2%|-k 5 -g #id:1|-k 50 -w WEIGHT|-k 40 -o out/picks")

    # Shards. What they hold may change, but not what they merge to.
    meet(3, "log json csv logfmt vcf reads tsv traces", "-k 300 SHARDS|-k 14000 SHARDS|-k 50 -r SHARDS|" \
        "-k 20 -g GROUP SHARDS|-k 40 -w WEIGHT SHARDS|-k 10 -c USER SHARDS|-k 50 KEEP SHARDS|" \
        "-k 10 -g GROUP -w WEIGHT KEEP SHARDS|-k 200 --stands-for SHARDS|-k 30 -r --stands-for SHARDS|" \
        "-k 10 -g GROUP --stands-for SHARDS|-k 50 KEEP --stands-for SHARDS")

    list_indexed("-k 1|-k 5|-k 40 -I -N|-k 512|-k 20 -r|-k 9 --method r|-k 7 -L 4 -N|-k 7 -L 3 -I|" \
        "-k 12 --stands-for")

    # Failures
    meet(2, "json logfmt", "-k 5 -g nowhere -o out/picks|-k 5 -w msg -o out/picks|-k 9k -g GROUP -x -o out/picks|" \
        "--split 10,20 -o out/{}|--split 1M,rest -o out/{}")
}
