# Each case runs on each of its rounds. A generated round runs with three seeds; a real one is a single file.
# Baseline is how many seconds the baseline gets, if it runs at all.
@{
    Cases = @(
        @{ Name = 'Fair allocation'; Job = 'fair'
            Rounds = 'WPI 2017 from 0.5', 'WPI 2019 from 0.5', 'WPI 2019', 'school 600 30', 'school 2000 80', 'rooms 100000 120000' }
        @{ Name = 'Least EnviousAgents'; Job = 'solve'; Limit = 120; Baseline = 300
            Rounds = 'rooms 200 240', 'rooms 200 400', 'rooms 1000 1200', 'rooms 1000 2000', 'WPI 2017 from 0.5', 'WPI 2019 from 0.5' }
        @{ Name = 'Least TotalEnvy'; Job = 'solve'; Measure = 'TotalEnvy'; Baseline = 90
            Rounds = 'Glasgow 1', 'Glasgow 3', 'Glasgow 5', 'Glasgow 7', 'rooms 200 240' }
        @{ Name = 'Least MaxEnvy'; Job = 'solve'; Measure = 'MaxEnvy'; Baseline = 30
            Rounds = 'Glasgow 1', 'Glasgow 3', 'Glasgow 5', 'Glasgow 7', 'rooms 200 240' }
        @{ Name = 'Refine, 3 moves'; Job = 'refine'; Moves = 3; Baseline = 90
            Rounds = 'rooms 1000 1200', 'rooms 1000 2000', 'rooms 5000 6000', 'courses 2000 80' }
        @{ Name = 'Refine, 10 moves'; Job = 'refine'; Moves = 10; Baseline = 90
            Rounds = 'rooms 1000 1200', 'rooms 1000 2000', 'rooms 5000 6000', 'courses 2000 80' }
        @{ Name = 'Utilitarian'; Job = 'welfare'; Baseline = 90; Rounds = 'rooms 5000 6000', 'courses 2000 80' }
        @{ Name = 'Envy-free exists'; Job = 'solve'; Baseline = 90; Rounds = , 'scores 100 120' }
        @{ Name = 'Best in 1 s'; Job = 'solve'; Limit = 1; Rounds = 'rooms 1000 1200', 'rooms 1000 2000' }
        @{ Name = 'Best in 10 s'; Job = 'solve'; Limit = 10; Rounds = 'courses 2000 80', 'WPI 2019' }
        @{ Name = 'Best in 60 s'; Job = 'solve'; Rounds = 'rooms 5000 6000', 'rooms 100000 120000' }
        @{ Name = 'City utilitarian'; Job = 'utilitarian envy'; Rounds = , 'rooms 100000 120000' }
        @{ Name = 'City, 3 moves'; Job = 'refine'; Moves = 3; Rounds = , 'rooms 100000 120000' }
        @{ Name = 'Measuring'; Job = 'evaluate'; Rounds = 'rooms 10000 12000', 'rooms 100000 120000' }
    )
    RealRounds = @{
        'Glasgow 1' = @{ Path = 'glasgow/00038-00000001.soi' }
        'Glasgow 3' = @{ Path = 'glasgow/00038-00000003.soi' }
        'Glasgow 5' = @{ Path = 'glasgow/00038-00000005.soi' }
        'Glasgow 7' = @{ Path = 'glasgow/00038-00000007.soi' }
        'WPI 2017 from 0.5' = @{ Path = 'wpi/2017-2018/student_preference.csv'; HousePath = 'wpi/2017-2018/project_capacity.csv'; Layout = 'Scores'; MinimumScore = 0.5 }
        'WPI 2019 from 0.5' = @{ Path = 'wpi/2019-2020/student_preference.csv'; HousePath = 'wpi/2019-2020/project_capacity.csv'; Layout = 'Scores'; MinimumScore = 0.5 }
        'WPI 2019' = @{ Path = 'wpi/2019-2020/student_preference.csv'; HousePath = 'wpi/2019-2020/project_capacity.csv'; Layout = 'Scores' }
    }
}
