# Sums Verilator's coverage points by file and line. Fails on one that is neither hit nor listed in
# the first file, as "file: the line's text".
FNR == NR { excluded[$0] = 1; next }

/^C / {
    count = split($0, fields, "\001")
    for (i = 2; i <= count; i++) value[substr(fields[i], 1, index(fields[i], "\002") - 1)] = substr(fields[i], index(fields[i], "\002") + 1)
    if (value["f"] ~ /^rtl\//) hits[value["f"] ":" value["l"] ":" value["n"] ":" value["o"]] += $NF
}

END {
    for (point in hits) {
        points++
        if (hits[point]) { covered++; continue }
        split(point, place, ":")
        for (i = 0; i < place[2]; i++) getline text < place[1]
        close(place[1])
        sub(/^ */, "", text)
        if ((place[1] ": " text) in excluded) explained++
        else print "not covered (" place[4] ", line " place[2] ") " place[1] ": " text
    }
    printf "%d of %d points covered, %d excluded\n", covered, points, explained
    exit !points || covered + explained < points
}
