# What the grids from 1.1.0 on share. Each design meets several inputs, which take turns; the rest is
# drawn at random, the same in any awk.

function list_case(name, design, route, format, output) {
    route = any("file|file|file|stdin|pipe|pipe|parts|parts|gzip|gzip-pipe|packed-parts")
    format = any(formats[name])
    output = any("||-I|-N|-I -N|--rest rest|-I --rest rest|-N --rest rest")
    if (design ~ /--split|--rest|-o out/) sub(/--rest rest/, "", output)
    # A window may close early at a pipe among the inputs.
    if (design ~ /--window/ && route == "packed-parts") route = "parts"
    if (sub(/ SHARDS/, "", design)) {
        route = any(design ~ /-k [0-9][0-9]/ ? "shards|tree|tree|fewer" : "shards|tree")
        output = ""
    }
    gsub(/USER/, users[name], design)
    gsub(/GROUP/, groups[name], design)
    gsub(/WEIGHT/, weights[name], design)
    gsub(/TOTAL/, total[name], design)
    sub(/KEEP/, "--keep " any("u17|u[0-9]*7[^0-9]|g[13].*retry|^[^u]*777|nowhere"), design)
    put_case(route " " name " " format " " design " " output)
}

# meet TIMES NAMES DESIGNS: each of the designs meets that many of the inputs.
function meet(times, names, designs, name_count, name, design_count, design, i, j) {
    name_count = split(names, name, " ")
    design_count = split(designs, design, "|")
    for (i = 1; i <= design_count; i++)
        for (j = 0; j < times; j++) list_case(name[1 + turn++ % name_count], design[i])
}
