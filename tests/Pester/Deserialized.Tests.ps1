BeforeAll {
    # Import-Clixml and Receive-Job both go through this serializer.
    function Copy-Serialized([psobject] $Value) {
        [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($Value))
    }

    $round = New-AllocationInstance @{ Ana = 'A'; Bo = 'B' }
    $allocation = $round | Find-SerialAllocation
    $roundCopy = Copy-Serialized $round
    $copy = Copy-Serialized $allocation
    $file = "$TestDrive/a.json"
    $allocation | Export-Allocation $file
}

Describe 'A deserialized allocation or round' {
    It 'is told to come as JSON in <_>' -ForEach @(
        { $copy | Get-Assignment }
        { Get-EnvyReport $copy }
        { Compare-Allocation $allocation $copy }
        { $copy | Export-Allocation $file }
        { Export-Allocation $copy $file }
        { $copy | ConvertTo-Allocation $round }
        { $copy | Import-Allocation }
        { $roundCopy | Find-SerialAllocation }
        { $roundCopy | Import-Allocation $file }
        { Import-Allocation $file -Instance $roundCopy }
        { $roundCopy | ConvertTo-AllocationInstance }
        { $roundCopy | Import-AllocationInstance }
    ) {
        $ErrorActionPreference = 'Stop'
        $_ | Should -Throw '*Export-Allocation* x.json*Import-Allocation*'
    }

    It 'is looked for by every parameter that takes one' {
        $types = $round.GetType(), $allocation.GetType()
        $properties = (Get-Command -Module FairAlloc).ImplementingType.ForEach({ $_.GetProperties() })
        $takers = $properties.Where({ $_.PropertyType -in $types })
        $takers.Count | Should -BeGreaterThan 15
        $lacking = $takers.Where({ 'NotDeserializedAttribute' -notin $_.CustomAttributes.AttributeType.Name })
        $lacking.ForEach({ "$($_.DeclaringType.Name).$($_.Name)" }) | Should -BeNullOrEmpty
    }

    It 'does not keep the next piped object from its turn' {
        $copy, $allocation | Get-Assignment 2>$null | Should -HaveCount 2
    }
}

Describe 'Other input' {
    It 'still binds in <_>' -ForEach @(
        { $file | Import-Allocation }
        { $file | Import-Allocation -Instance $round }
        { Get-Item $file | Import-Allocation }
        { Copy-Serialized (Get-Item $file) | Import-Allocation }
        { $round | Import-Allocation $file }
        { $allocation | Get-Assignment | ForEach-Object { Copy-Serialized $_ } | ConvertTo-Allocation $round }
    ) {
        (& $_).Placed | Should -Be 2
    }
}
