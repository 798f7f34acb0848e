# What the grids share. Each lists its cases, one a line: a route, an input and options.

function below(bound) {
    state = state * 48271 % 2147483647
    return state % bound
}

function any(list, choices, count) {
    count = split(list, choices, "|")
    return choices[1 + below(count ? count : 1)]
}

function input(name, records, format, fields, names) {
    inputs[++input_count] = name
    total[name] = records
    formats[name] = format
    split(fields, names, " ")
    users[name] = names[1]
    groups[name] = names[2]
    weights[name] = names[3]
}

# Ends a case with threads, memory and a seed.
function put_case(words) {
    $0 = words " -j " any("1|2|2|5")
    $0 = $0 " " any("||-m 1M")
    $(NF + 1) = "-s " below(1000)
    print
}
