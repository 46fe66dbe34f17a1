# The peers' runs: all of them on a row's first seed, and then the best on the others.

# Each has one thread.
$PeersAtOnce = [Math]::Min(2, [Environment]::ProcessorCount)

# For starting and building the model. A solver that has not stopped by then is ended.
$PeerGraceSeconds = 6

function Invoke-PeerRun([psobject[]] $Rows, [switch] $AllPeers, [switch] $Force) {
    foreach ($trial in $Force ? $Rows.Trials : @()) {
        $Peers.ForEach({ $trial.Forget($_) })
    }

    Invoke-PeerTask @($Rows.ForEach({ New-PeerTask $_ $_.Trials[0] $Peers }))
    Invoke-PeerTask @($Rows.ForEach({ New-PeerTask $_ $_.Trials ($AllPeers ? $Peers : (Get-BestPeer $_)) }))
}

function Get-BestPeer([psobject] $Row) {
    [FairAlloc.Bench.Judging.Standings]::new($Row.Trials[0], $Peers).BestPeer
}

function New-PeerTask([psobject] $Row, [object[]] $Trials, [string[]] $Names) {
    foreach ($trial in $Trials) {
        foreach ($peer in $Names.Where({ -not $trial.OutcomeOf($_) })) {
            $trial.Forget($peer)
            Initialize-Trial $trial
            @{
                Command = 'dotnet', $Kit, $peer, $trial.Folder
                Seconds = $trial.Job.Limit + $PeerGraceSeconds
                Row     = $Row
                Trial   = $trial
                Peer    = $peer
            }
        }
    }
}

function Invoke-PeerTask([hashtable[]] $Tasks) {
    Invoke-Guarded $Tasks $PeersAtOnce | ForEach-Object {
        Write-Outcome $_.Row $_.Trial $_.Trial.Judge($_.Peer, $_.Mishap)
    }
}
