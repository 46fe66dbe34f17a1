# Runs jobs that need no native solver, and gives who got which house in each. Linux and Windows must agree on them.
param([string] $Destination)

$WarningPreference = 'SilentlyContinue'
$examples = "$PSScriptRoot/../../examples"
$rounds = [ordered] @{
    Example = Import-AllocationInstance "$examples/choices.csv" -HousePath "$examples/rooms.csv"
    Ranked  = New-RandomAllocationInstance 30 36 -Kind Ranked -Seed 1
    Scored  = New-RandomAllocationInstance 20 24 -Kind Scored -Seed 2
}
$jobs = [ordered] @{
    Fair       = { Find-FairAllocation $args[0] -Seed 7 }
    LeastEnvy  = { Find-MinimumEnvyAllocation $args[0] }
    Nash       = { Find-WelfareAllocation $args[0] -Objective Nash }
    Refinement = { Find-SerialAllocation $args[0] -Seed 7 | Invoke-AllocationRefinement -MaxMoves 3 }
}
$answers = foreach ($round in $rounds.Keys) {
    foreach ($job in $jobs.Keys) {
        $result = & $jobs[$job] $rounds[$round]
        "$round $job $($result.Status): $(($result | Get-Assignment).House -join ',')"
    }
}

if ($Destination) {
    $answers | ConvertTo-Json | Set-Content -LiteralPath $Destination
}
else {
    $answers
}
