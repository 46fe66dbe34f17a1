# Describes a public type, a line a member.

function Format-Type([type] $Type) {
    if ([Nullable]::GetUnderlyingType($Type)) {
        return "$(Format-Type $Type.GenericTypeArguments[0])?"
    }
    $arguments = $Type.GenericTypeArguments.ForEach({ Format-Type $_ }) -join ', '
    $Type.IsGenericType ? "$($Type.Name -replace '`\d+')<$arguments>" : $Type.Name
}

function Get-TypeLine([type] $Type) {
    if ($Type.IsEnum) {
        return $Type.GetEnumValues().ForEach({ "$($Type.FullName).$_ = $([int] $_)" })
    }

    "$($Type.FullName) : $(Format-Type $Type.BaseType)"
    foreach ($member in $Type.GetMembers('Public, Instance, Static, DeclaredOnly')) {
        $name = "$($Type.FullName).$($member.Name)"
        switch ($member.MemberType) {
            'Property' { "$name : $(Format-Type $member.PropertyType)$($member.GetSetMethod() ? ', settable' : '')" }
            'Field' { "$name : $(Format-Type $member.FieldType)" }
            { $_ -in 'Method', 'Constructor' -and $member.Name -notmatch '^[gs]et_' } {
                $parameters = $member.GetParameters().ForEach({ Format-Type $_.ParameterType }) -join ', '
                "$name($parameters) : $(Format-Type ($member.ReturnType ?? $Type))"
            }
        }
    }
}
