# Draws the tables in the current folder.

set datafile separator comma
set datafile columnheaders
set encoding utf8
canvas(width, height) = sprintf('set terminal pngcairo size %d,%d font "sans,10"', width, height)

# Colours that the colour-blind can tell apart.
set linetype 1 linecolor rgb '#0072b2' linewidth 1.5 pointtype 7
set linetype 2 linecolor rgb '#d55e00' linewidth 1.5 pointtype 5
set linetype 3 linecolor rgb '#009e73' linewidth 1.5 pointtype 9
set linetype 4 linecolor rgb '#cc79a7' linewidth 1.5 pointtype 13
set linetype 5 linecolor rgb '#e69f00' linewidth 1.5 pointtype 11
set style line 10 linecolor rgb '#444444' dashtype 2
set style line 11 linecolor rgb '#444444' dashtype 3 linewidth 1.5
set style data linespoints
set pointsize 0.8
set key bottom left Left reverse samplen 3 spacing 1.25
set logscale x
set format x '10^{%T}'
set xlabel 'DoFs'

eval canvas(480, 340)
set output 'experiment-inf-sup.png'
set title 'Smallest eigenvalue, l = 0 against l = d + 1'
plot [][0.9:1] for [d = 2:3] sprintf('inf_sup_%dd.csv', d) using 'unknowns':'smallest_eigenvalue' \
    linetype d - 1 title sprintf('d = %d', d)

set logscale y
set format y '10^{%T}'

# The line of this slope through (10, height).
slope(height, rate) = height * (column('unknowns') / 10.0)**(-rate)
times = '0 1/8 1/4 1/2 1'

eval canvas(900, 360)
do for [d = 2:3] {
    table = sprintf('exact_%dd.csv', d)
    fast = d == 2 ? '2/3' : '1/2'
    set output sprintf('experiment-exact-%dd.png', d)
    set multiplot layout 1, 2
    set title sprintf('d = %d: error in L_2(Ω) at the time t', d)
    plot for [i = 1:5] table using 'unknowns':(column('l2_at_'.word(times, i))) \
            linetype i title 't = '.word(times, i), \
        table using 'unknowns':(slope(0.07 * (d - 1), 2.0 / (d + 1))) with lines linestyle 10 \
            title sprintf('DoFs^{-%s}', fast)
    set title sprintf('d = %d: error over space and time', d)
    plot [][(d == 2 ? 1e-5 : 1e-4):10] table using 'unknowns':'l2_h1_seminorm' \
            title 'L_2(H^1) seminorm', \
        table using 'unknowns':'l2_l2' title 'L_2(L_2)', \
        table using 'unknowns':(slope(0.6 * (d - 1), 1.0 / (d + 1))) \
            with lines linestyle 11 title sprintf('DoFs^{-1/%d}', d + 1), \
        table using 'unknowns':(slope(0.07 * (d - 1), 2.0 / (d + 1))) with lines linestyle 10 \
            title sprintf('DoFs^{-%s}', fast)
    unset multiplot
}

eval canvas(480, 340)
set output 'experiment-interval.png'
set title 'Error in L_2(Ω) at t = 15/16'
plot [][1e-3:10] 'interval_long.csv' using 'unknowns':'l2_at_15/16' title 'on (0, 1)', \
    'interval_short.csv' using 'unknowns':'l2_at_15/16' title 'on (7/8, 1)', \
    '' using 'unknowns':(slope(10, 2.0 / 3)) with lines linestyle 10 title 'DoFs^{-2/3}'

eval canvas(900, 640)
set output 'experiment-perturbed.png'
set multiplot layout 2, 2
do for [kind in 'random 1 2 4'] {
    table = 'perturbed_'.kind.'.csv'
    set title 'Error at t = 1/16: '.(kind eq 'random' ? 'random, 0.01' : 'n = '.kind.', 0.05')
    plot [][1e-5:1] table every 2::1 using 'unknowns':'l2_at_1/16' title 'ε = noise + DoFs^{-1/2}', \
        table every 2::0 using 'unknowns':'l2_at_1/16' title 'ε = DoFs^{-1/2}', \
        table using 'unknowns':(slope(0.1, 2.0 / 3)) with lines linestyle 10 title 'DoFs^{-2/3}'
}
unset multiplot

cases = 'exact enriched short random smooth unstated'
titles = '"Exact data, l = 0" "Exact data, l = 1" "Decay on (7/8, 1)" ' . \
    '"Random error, stated" "Smooth error, stated" "Smooth error, not stated"'
of(name) = strcol('case') eq word(cases, i) && strcol('over') eq 'time' ? column(name) : NaN
unset logscale x
set format x '%g'
set xlabel '(t - t_0) / T'
set xtics 0.25
set key top right Right noreverse
eval canvas(900, 540)
set output 'experiment-estimate.png'
set multiplot layout 2, 3
do for [i = 1:6] {
    set title word(titles, i)
    plot [0:1][1e-4:100] 'estimates.csv' using 'at':(of('estimate')) with lines title 'estimate', \
        '' using 'at':(of('error')) with lines title 'true error'
}
unset multiplot
