# Prints each mutant of the files given: file, line number and the changed line, between tabs.
#
# Verilog: a comparison moves its boundary or is negated, a process loses an edge, or an assignment
# keeps the old value. C: a wait is a quarter shorter.

function emit(at, old, new) {
    print FILENAME "\t" FNR "\t" substr(code, 1, at - 1) new substr(code, at + length(old))
}

# What is assigned to, given the place of the blank after it.
function target(at,    depth, start, letter) {
    while (substr(code, at - 1, 1) == " ") at--
    for (start = at; start > 1; start--) {
        letter = substr(code, start - 1, 1)
        depth += (letter ~ /[]}]/) - (letter ~ /[[{]/)
        if (letter == " " && !depth) break
    }
    return substr(code, start, at - start)
}

BEGIN {
    split("== != === !== < <= > >=", from)
    split("!= == !== === <= < >= >", to)
    for (i in from) changed[from[i]] = to[i]
}

FILENAME ~ /\.c$/ {
    code = $0
    if (/^#define .*_[UN]S [0-9]+$/) emit(length($0) - length($3) + 1, $3, int($3 * 3 / 4))
    next
}

{
    code = $0
    sub(/ *\/\/.*/, "", code)
    if (code ~ /^ *(wire|reg|integer|int|localparam|assign) /) declares = 1
    if (match(code, /posedge [a-z_]+ or /)) emit(RSTART, substr(code, RSTART, RLENGTH), "")
    if (match(code, / or negedge [a-z_]+/)) emit(RSTART, substr(code, RSTART, RLENGTH), "")
    if (match(code, /\((pos|neg)edge [a-z_]+\)/)) emit(RSTART + 1, "pos", code ~ /posedge/ ? "neg" : "pos")
    for (at = 1; at <= length(code); at++) {
        letter = substr(code, at, 1)
        if (letter == "\"") quoted = !quoted
        if (quoted) continue
        depth += (letter == "(") - (letter == ")")
        if (letter == ";" && !depth) assigned = declares = 0
        if (letter != " " || !match(substr(code, at), /^ [<>=!]+( |$)/)) continue
        operator = substr(code, at + 1, RLENGTH - 1)
        sub(/ /, "", operator)
        if (!depth && !assigned && operator ~ /^<?=$/) {
            assigned = 1
            if (!declares && substr(code, at) !~ /^ <= #/)
                emit(at + 1, operator, operator " 1'b1 ? " target(at) " :")
        } else if (operator in changed) {
            emit(at + 1, operator, changed[operator])
        }
    }
}
