# Draws the tables that tables.c has written in the current folder.

set encoding utf8
unset key

set terminal pngcairo size 780,810 font "sans,10"
set output 'guide-fields.png'
set palette defined (0 '#0b1d3a', 0.35 '#3b528b', 0.7 '#e0803c', 1 '#fdf3c4')
set cbrange [-0.15:1.05]
set xrange [0:1]
set yrange [0:1]
set size square
unset tics
unset colorbox
set title offset 0,-0.8
set multiplot layout 3,3 margins 0.01,0.99,0.01,0.965 spacing 0.01,0.04
do for [name in 'clean noisy late'] {
    file = name . '.txt'
    stats [*:*] [*:*] file index 0 using (duration = $1, level = $2, resolution = $3) nooutput
    set title 'Truth'
    plot file index 1 using 1:2:3 with image
    set title sprintf('Data: T = %g, noise %g%%', duration, 100 * level)
    plot file index 1 using 1:2:4 with image
    set title sprintf('Result: resolution %.2f', resolution)
    set arrow 1 from 0.05,0.05 rto resolution,0 nohead front linewidth 4 linecolor rgb 'white'
    plot file index 1 using 1:2:5 with image
    unset arrow 1
}
unset multiplot

reset
set terminal pngcairo size 780,340 font "sans,10"
set output 'guide-sweep.png'
stats 'sweep.txt' index 0 using (chosen = $1) nooutput
set linetype 1 linecolor rgb '#0072b2' linewidth 2
set linetype 2 linecolor rgb '#d55e00' linewidth 2 pointtype 7
set grid linecolor rgb '#dddddd' dashtype solid
set logscale xy
set multiplot layout 1,2
set title 'The L-curve'
set xlabel 'residual'
set ylabel 'departure'
set xrange [0.005:0.1]
set xtics 0.005,2
unset mxtics
plot 'sweep.txt' index 1 using 2:3 with lines notitle, \
    '' index 0 using 2:3 with points linetype 2 pointsize 1.3 title 'chosen'
set title 'The criterion'
set xlabel 'ε'
set ylabel 'error of u(0)'
set xtics 1e-4,10
set xrange [2**-12:1]
set arrow from chosen, graph 0 to chosen, graph 1 nohead dashtype 2
plot 'sweep.txt' index 1 using 1:4 with lines title 'criterion', \
    '' index 1 using 1:5 with lines title 'true error'
unset multiplot
