#include "io/names.h"

span without_unit(span name)
{
    const char *end = name.start;
    while (end < name.end && !strchr("([{/,", *end))
        end++;
    return span_trim((span){name.start, end});
}

/* Takes "X", "x (mm)", "pos_x" and ParaView's "Points:0", but not "x velocity". */
int axis_named(span name)
{
    name = without_unit(name);
    if (span_among(name, "Points:0|Points:1|Points:2|Points_0|Points_1|Points_2|"))
        return name.end[-1] - '0';
    int axis = -1;
    for (span word = {name.start, name.start}; word.start < name.end; word.start = ++word.end) {
        while (word.end < name.end && !strchr(" _-.:#", *word.end))
            word.end++;
        if (axis < 0 && span_among(word, "x|y|z|"))
            axis = lower_case(*word.start) - 'x';
        else if (!span_among(word,
                             "|coord|coords|coordinate|coordinates|pos|position|location|"
                             "point|points|node|axis|in|m|km|cm|mm|um|\u00B5m|\u03BCm|nm|ft|px|"))
            return -1;
    }
    return axis;
}

bool names_an_index(span name)
{
    return span_among(name, "id|index|node|node id|node_id|nodeid|node number|nodenumber|point|"
                            "point id|row|nr|no.|#|Unnamed: 0|");
}
