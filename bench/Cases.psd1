# A case runs on each of its Rounds, with the seeds 1 to 5 unless it names Seeds, and with the peers if it says Peers.
# Job has the properties of Kit/Job.cs; its Limit is 10 s unless given. A generated round is 'family agents houses'.
@{
    Tables = @(
        @{
            Title = 'The fair allocation'
            Cases = @(
                @{ Name = 'No rules'; Job = @{ Kind = 'Fair' }; Peers = $true; Rounds = 'WPI 2017', 'WPI 2019' }
                @{ Name = 'No rules'; Job = @{ Kind = 'Fair' }; Rounds = 'rooms 100000 120000' }
                @{ Name = 'Minimum sizes'; Job = @{ Kind = 'Fair' }; Peers = $true; Rounds = 'school 2000 80' }
                @{
                    Name = 'Years, friends, mixed classes'; Peers = $true; Rounds = 'school 600 30', 'school 2000 80'
                    Job = @{ Kind = 'Fair'; Admit = 'Year'; Together = 'Friends'; Mix = 'Class'; AtMost = 4 }
                }
                @{
                    Name = 'Friends, genders apart'; Peers = $true; Rounds = 'halls 400 0'
                    Job = @{ Kind = 'Fair'; Together = 'Friends'; Separate = 'Gender' }
                }
                @{
                    Name = 'Friends, genders apart'; Peers = $true; Rounds = 'halls 2000 0'
                    Job = @{ Kind = 'Fair'; Together = 'Friends'; Separate = 'Gender'; Limit = 30 }
                }
            )
        }
        @{
            Title = 'Priorities'
            Cases = @(
                @{
                    Name = 'Deferred acceptance'; Rounds = 'market 100000 2000'
                    Job = @{ Kind = 'DeferredAcceptance'; PriorityTable = $true }
                }
                @{
                    Name = 'Stable'; Peers = $true; Rounds = 'WPI 2017'
                    Job = @{ Kind = 'Stable'; PriorityTable = $true; Limit = 20 }
                }
                @{ Name = 'Stable'; Rounds = 'WPI 2019'; Job = @{ Kind = 'Stable'; PriorityTable = $true; Limit = 20 } }
                @{
                    Name = 'Stable, by seniority'; Peers = $true; Rounds = 'halls 400 0'
                    Job = @{ Kind = 'Stable'; Priority = 'Seniority'; Limit = 5 }
                }
                @{
                    Name = 'Fair'; Peers = $true; Rounds = 'WPI 2017'
                    Job = @{ Kind = 'Fair'; PriorityTable = $true; Limit = 20 }
                }
                @{
                    Name = '3 moves against claims'; Peers = $true; Rounds = 'WPI 2017'
                    Job = @{
                        Kind = 'Refine'; Measure = 'JustifiedEnvy'; MaxMoves = 3; PriorityTable = $true; Limit = 5
                    }
                }
            )
        }
        @{
            Title = 'Least envy'
            Cases = @(
                @{
                    Name = '`EnviousAgents`'; Peers = $true; Rounds = 'rooms 200 240', 'WPI 2019', 'scores 100 120'
                    Job = @{ Kind = 'LeastEnvy' }
                }
                @{
                    Name = '`EnviousAgents`'; Peers = $true; Rounds = 'rooms 1000 2000'
                    Job = @{ Kind = 'LeastEnvy' }; Seeds = 1, 2, 3, 4, 5, 6, 7, 8, 9, 77
                }
                @{ Name = '`EnviousAgents`'; Rounds = 'rooms 100000 120000'; Job = @{ Kind = 'LeastEnvy' } }
                @{
                    Name = '`EnviousAgents`'; Peers = $true; Rounds = 'courses 2000 80'
                    Job = @{ Kind = 'LeastEnvy'; Limit = 30 }
                }
                @{
                    Name = '`EnviousAgents`, `-NoWaste`'; Peers = $true; Rounds = 'school 600 30'
                    Job = @{ Kind = 'LeastEnvy'; NoWaste = $true }
                }
                @{
                    Name = '`TotalEnvy`'; Peers = $true; Rounds = 'Glasgow 7', 'AGH'
                    Job = @{ Kind = 'LeastEnvy'; Measure = 'TotalEnvy' }
                }
                @{
                    Name = '`TotalEnvy`'; Rounds = 'courses 2000 80'
                    Job = @{ Kind = 'LeastEnvy'; Measure = 'TotalEnvy'; Limit = 30 }
                }
                @{
                    Name = '`MaxEnvy`'; Peers = $true; Rounds = 'Glasgow 7'
                    Job = @{ Kind = 'LeastEnvy'; Measure = 'MaxEnvy' }
                }
                @{
                    Name = '`MaxEnvy`'; Peers = $true; Rounds = 'courses 600 30'
                    Job = @{ Kind = 'LeastEnvy'; Measure = 'MaxEnvy'; Limit = 30 }
                }
                @{
                    Name = '`MaxEnvy`'; Rounds = 'courses 2000 80'
                    Job = @{ Kind = 'LeastEnvy'; Measure = 'MaxEnvy'; Limit = 30 }
                }
            )
        }
        @{
            Title = 'Refinement and welfare'
            Cases = @(
                @{
                    Name = '3 moves'; Peers = $true; Rounds = 'rooms 1000 1200'
                    Job = @{ Kind = 'Refine'; MaxMoves = 3 }
                }
                @{ Name = '3 moves'; Job = @{ Kind = 'Refine'; MaxMoves = 3 }; Rounds = 'rooms 100000 120000' }
                @{
                    Name = '10 moves'; Peers = $true; Rounds = 'rooms 1000 2000', 'courses 2000 80'
                    Job = @{ Kind = 'Refine'; MaxMoves = 10 }
                }
                @{ Name = 'Utilitarian'; Job = @{ Kind = 'Welfare' }; Peers = $true; Rounds = 'courses 2000 80' }
                @{ Name = 'Utilitarian'; Job = @{ Kind = 'Welfare' }; Rounds = 'rooms 100000 120000' }
            )
        }
        @{
            Title = 'Other costs'
            Cases = @(
                @{ Name = '`Get-EnvyReport -PerAgent`'; Job = @{ Kind = 'EnvyReport' }; Rounds = 'rooms 100000 120000' }
                @{ Name = 'Reading a million rows'; Job = @{ Kind = 'Read' }; Rounds = 'rooms 200000 240000' }
                @{ Name = 'The same by `Import-Csv`'; Job = @{ Kind = 'ImportCsv' }; Rounds = 'rooms 200000 240000' }
                @{ Name = 'Writing a workbook'; Job = @{ Kind = 'Workbook' }; Rounds = 'rooms 100000 120000' }
                @{ Name = 'Start-up: import, read, allocate'; Job = @{ Kind = 'StartUp' }; Rounds = 'rooms 50 150' }
            )
        }
    )

    # The paths are under -DataPath.
    RealRounds = @{
        'AGH'       = @{ PrefLib = 'agh/00009-00000001.soc'; Capacity = 20 }
        'Glasgow 7' = @{ PrefLib = 'glasgow/00038-00000007.soi'; Capacity = 1 }
        'WPI 2017'  = @{ Wpi = 'wpi/2017-2018'; MinimumScore = 0.5 }
        'WPI 2019'  = @{ Wpi = 'wpi/2019-2020'; MinimumScore = 0.5 }
    }
}
