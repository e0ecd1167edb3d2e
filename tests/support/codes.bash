# Usage: codes SED-SCRIPT FILE. Prints the codes of the faults of the file once it is edited.
codes() {
    sed -E "$1" "$2" >edited.yaml
    run -1 cmp -s edited.yaml "$2"
    { layout-validate --format lines edited.yaml || [ $? = 1 ]; } | cut -f 4 | uniq | xargs
}
