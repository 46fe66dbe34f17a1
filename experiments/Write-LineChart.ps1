<#
.SYNOPSIS
Draws rows as an SVG file of small line charts, side by side, with one legend.
#>
[CmdletBinding()]
param(
    [Parameter(Mandatory)] [string] $Path,

    # Each has Title, XLabel, YLabel and Points. A point has X, Y and the name of its Series.
    [Parameter(Mandatory)] [hashtable[]] $Panel,

    [int] $Columns = 2
)

Set-StrictMode -Version Latest
$width, $height, $legendHeight = 400, 270, 34
$left, $right, $top, $bottom = 58, 18, 32, 48

# Colours and dashes both differ, so that the lines can be told apart in grey too.
$pens = @(
    'stroke="#0072b2"'
    'stroke="#d55e00" stroke-dasharray="7 3"'
    'stroke="#009e73" stroke-dasharray="2 3"'
    'stroke="#cc79a7" stroke-dasharray="9 3 2 3"'
    'stroke="#222222" stroke-dasharray="4 4"'
)
$series = @($Panel.Points.Series | Select-Object -Unique)

# PowerShell writes numbers into strings in the invariant culture.
function Format-Text([double] $X, [double] $Y, [string] $Text, [string] $Attributes = 'text-anchor="middle"') {
    "<text x=`"$([Math]::Round($X, 1))`" y=`"$([Math]::Round($Y, 1))`" $Attributes>$([Net.WebUtility]::HtmlEncode($Text))</text>"
}

# Round numbers that cover the range in at most so many steps.
function Get-Tick([double] $Low, [double] $High, [int] $MostSteps) {
    $least = [Math]::Max($High - $Low, 0.01) / $MostSteps
    $power = [Math]::Pow(10, [Math]::Floor([Math]::Log10($least)))
    $step = (1, 2, 5, 10).ForEach({ $_ * $power }).Where({ $_ -ge $least }, 'First')[0]
    $first = [Math]::Floor($Low / $step)
    ($first..[Math]::Max($first + 1, [Math]::Ceiling($High / $step))).ForEach({ [Math]::Round($_ * $step, 6) })
}

function Format-Panel([hashtable] $Chart) {
    $xs = $Chart.Points | Measure-Object X -Minimum -Maximum
    $ys = $Chart.Points | Measure-Object Y -Minimum -Maximum
    $yTicks = Get-Tick ([Math]::Min(0.0, $ys.Minimum)) $ys.Maximum 6
    $toX = { param([double] $X) [Math]::Round($left + ($width - $left - $right) * ($X - $xs.Minimum) / ($xs.Maximum - $xs.Minimum), 1) }
    $toY = { param([double] $Y) [Math]::Round($top + ($height - $top - $bottom) * ($yTicks[-1] - $Y) / ($yTicks[-1] - $yTicks[0]), 1) }
    $middle = ($left + $width - $right) / 2

    Format-Text $middle 18 $Chart.Title 'text-anchor="middle" font-weight="bold"'
    Format-Text $middle ($height - 12) $Chart.XLabel
    Format-Text (($bottom - $top - $height) / 2) 16 $Chart.YLabel 'text-anchor="middle" transform="rotate(-90)"'
    foreach ($tick in $yTicks) {
        "<path d=`"M$left $(& $toY $tick)H$($width - $right)`" stroke=`"$($tick ? '#dddddd' : '#888888')`"/>"
        Format-Text ($left - 7) ((& $toY $tick) + 4) $tick 'text-anchor="end"'
    }
    foreach ($tick in (Get-Tick $xs.Minimum $xs.Maximum 8).Where({ $_ -ge $xs.Minimum -and $_ -le $xs.Maximum })) {
        Format-Text (& $toX $tick) ($height - $bottom + 17) $tick
    }
    foreach ($line in $Chart.Points | Group-Object Series) {
        $points = $line.Group.ForEach({ "$(& $toX $_.X),$(& $toY $_.Y)" })
        "<polyline points=`"$points`" fill=`"none`" stroke-width=`"2`" $($pens[$series.IndexOf($line.Name)])/>"
    }
}

$fullWidth, $fullHeight = ($Columns * $width), ($legendHeight + $height * [Math]::Ceiling($Panel.Count / $Columns))
$svg = @(
    "<svg xmlns=`"http://www.w3.org/2000/svg`" width=`"$fullWidth`" height=`"$fullHeight`" viewBox=`"0 0 $fullWidth $fullHeight`" font-family=`"sans-serif`" font-size=`"13`">"
    '<rect width="100%" height="100%" fill="#ffffff"/>'
    $x = $left
    foreach ($name in $series) {
        "<path d=`"M$x 16h30`" stroke-width=`"2`" $($pens[$series.IndexOf($name)])/>"
        Format-Text ($x + 36) 20 $name 'text-anchor="start"'
        $x += 60 + 7 * $name.Length
    }
    foreach ($index in 0..($Panel.Count - 1)) {
        "<g transform=`"translate($($width * ($index % $Columns)) $($legendHeight + $height * [Math]::Floor($index / $Columns)))`">"
        Format-Panel $Panel[$index]
        '</g>'
    }
    '</svg>'
)
Set-Content -LiteralPath $Path -Value (($svg -join "`n") + "`n") -NoNewline
