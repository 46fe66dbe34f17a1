# Runs programs in processes of their own, and ends any that takes too long or too much memory.

$MemoryLimit = 4GB

# A task has a Command, its Seconds at most, and whatever its caller needs. Each comes out as it ends, with a Mishap if
# it did not end well.
function Invoke-Guarded([hashtable[]] $Tasks, [int] $AtOnce = 1) {
    $waiting = [Collections.Generic.Queue[hashtable]]::new($Tasks)
    $running = [Collections.Generic.List[hashtable]]::new()
    try {
        while ($waiting.Count -or $running.Count) {
            while ($waiting.Count -and $running.Count -lt $AtOnce) {
                $running.Add((Start-Task $waiting.Dequeue()))
            }
            $null = $running[0].Process.WaitForExit(200)
            foreach ($task in $running.Where({ Test-Ended $_ })) {
                $null = $running.Remove($task)
                $task
            }
        }
    }
    finally {
        $running.ForEach({ $_.Process.Kill($true) })
    }
}

function Start-Task([hashtable] $Task) {
    $program, $arguments = $Task.Command
    $start = [Diagnostics.ProcessStartInfo]::new($program, [string[]] $arguments)
    $start.RedirectStandardOutput = $start.RedirectStandardError = $true
    $start.Environment['NO_COLOR'] = '1'
    $Task.Process = [Diagnostics.Process]::Start($start)
    $Task.Clock = [Diagnostics.Stopwatch]::StartNew()

    # Some solvers print whatever they are told, and would stall on a full pipe.
    $null = $Task.Process.StandardOutput.ReadToEndAsync()
    $Task.Errors = $Task.Process.StandardError.ReadToEndAsync()
    $Task
}

function Test-Ended([hashtable] $Task) {
    $process = $Task.Process
    $process.Refresh()
    if ($process.HasExited) {
        $Task.Mishap = $process.ExitCode ? "exit code $($process.ExitCode): $($Task.Errors.Result.Trim())" : $null
        return $true
    }

    if ($Task.Clock.Elapsed.TotalSeconds -gt $Task.Seconds) {
        $Task.Mishap = "ended after $($Task.Seconds) s"
    }
    elseif ($process.WorkingSet64 -gt $MemoryLimit) {
        $Task.Mishap = "ended at $($MemoryLimit / 1GB) GB"
    }
    else {
        return $false
    }

    $process.Kill($true)
    $process.WaitForExit()
    $true
}
