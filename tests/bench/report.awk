# Turns one job's timings (TARGET, COMMAND, "MS KIB", with tabs between) into rows of the table.
BEGIN { FS = "\t" }

$3 == "failed" { failed = 1 }

{
    if (!($2 in runs)) { commands[++count] = $2; target[$2] = $1 }
    split($3, figure, " ")
    # Keep each command's times sorted, for the median.
    for (at = ++runs[$2]; at > 1 && times[$2, at - 1] > figure[1] + 0; at--)
        times[$2, at] = times[$2, at - 1]
    times[$2, at] = figure[1] + 0
    if (figure[2] / 1024 > peak[$2]) peak[$2] = figure[2] / 1024
    if ($1 == "MiB") cap = $2
}

function median(command) { return times[command, int((runs[command] + 1) / 2)] }

function verdict(words, met) { return words (met ? "" : " **missed**") }

function row(command, bold, ratio, goal,    shown, ms) {
    shown = command
    gsub(/\|/, "\\|", shown)
    ms = median(command)
    printf "| %s`%s`%s | " (ms < 10 ? "%.2f" : "%.0f") " | %.1f | %s | %s |\n",
        bold, shown, bold, ms, peak[command], ratio, goal
}

END {
    if (failed || count == 0) exit 1
    ours = commands[1]
    row(ours, "**", "", cap ? verdict("under " cap " MiB", peak[ours] < cap + 0) : "")
    for (i = 2; i <= count; i++) {
        peer = commands[i]
        goal = target[peer]
        if (goal == "MiB") continue
        speed = median(peer) / median(ours)
        times_faster = sprintf((speed < 2 ? "%.2fx" : "%.1fx"), speed)
        if (goal == "flat") {
            row(peer, "", sprintf("%+.1f MiB", peak[ours] - peak[peer]), verdict("flat memory", peak[ours] <= 1.1 * peak[peer] + 1))
        } else if (goal ~ /^<=/) {
            limit = substr(goal, 3)
            row(peer, "", sprintf("%.2f of its time", 1 / speed), verdict("at most " limit, 1 / speed <= limit + 0))
        } else if (goal == "-") {
            row(peer, "", times_faster, "")
        } else {
            part = split(goal, wanted, "/") > 1 ? wanted[2] + 0 : 0
            words = wanted[1] (part > 1 ? ", 1/" part " of its memory" : part ? ", less memory" : "")
            row(peer, "", times_faster, verdict(words, speed >= wanted[1] + 0 && peak[ours] * part <= peak[peer]))
        }
    }
}
