using System.Text.Json;
using FairAlloc.Model;

namespace FairAlloc.Formats.Json;

/// <summary>A JSON value that knows where it stands, so that a wrong one is refused with its path.</summary>
internal sealed class JsonPlace
{
    private readonly JsonElement _element;
    private readonly JsonPlace? _parent;
    private readonly string? _name;
    private readonly int _index;

    public JsonPlace(JsonElement root, string file) => (_element, _name) = (root, file);

    private JsonPlace(JsonElement element, JsonPlace parent, string? name, int index = 0) =>
        (_element, _parent, _name, _index) = (element, parent, name, index);

    public JsonValueKind Kind => _element.ValueKind;

    /// <summary>
    /// Such as "round.json, at $.agents[2].name". The depth of a file is limited, and so is this recursion.
    /// </summary>
    public string Path =>
        _parent is null ? $"{_name}, at $"
        : _name is null ? $"{_parent.Path}[{_index}]"
        : $"{_parent.Path}.{Wording.Quote(_name)[1..^1]}";

    public JsonPlace this[string name] => Optional(name) ?? throw Error($"\"{name}\" is missing.");

    /// <summary>Null if the member is missing or null.</summary>
    public JsonPlace? Optional(string name) =>
        Decoded(() =>
            Require(JsonValueKind.Object, "an object").TryGetProperty(name, out JsonElement value)
            && value.ValueKind != JsonValueKind.Null
                ? new JsonPlace(value, this, name)
                : null
        );

    public IEnumerable<JsonPlace> Items() =>
        Require(JsonValueKind.Array, "an array")
            .EnumerateArray()
            .Select((item, index) => new JsonPlace(item, this, null, index));

    public IEnumerable<(string Name, JsonPlace Value)> Members() =>
        Require(JsonValueKind.Object, "an object")
            .EnumerateObject()
            .Select(member =>
            {
                string name = Decoded(() => member.Name);
                return (name, new JsonPlace(member.Value, this, name));
            });

    public string Text() => Decoded(() => Require(JsonValueKind.String, "a string").GetString()!);

    public string Name()
    {
        string name = Text();
        if (name.Length > Limits.CellCharacters)
        {
            Limits.RequireCell(name.Length, Path);
        }
        return string.IsNullOrWhiteSpace(name) ? throw Error("a name cannot be empty.") : name;
    }

    public decimal Number() =>
        Require(JsonValueKind.Number, "a number").TryGetDecimal(out decimal number)
            ? number
            : throw Error("the number is too large.");

    public double Real() =>
        Require(JsonValueKind.Number, "a number").TryGetDouble(out double number) && double.IsFinite(number)
            ? number
            : throw Error("the number is too large.");

    public long Whole(long least, long most) =>
        Number() is var number && decimal.IsInteger(number) && number >= least && number <= most
            ? (long)number
            : throw Error(FormattableString.Invariant($"a whole number from {least} to {most} belongs here."));

    public int Count() => (int)Whole(0, int.MaxValue);

    public T Choice<T>()
        where T : struct, Enum =>
        Enum.GetNames<T>().Contains(Text())
            ? Enum.Parse<T>(Text())
            : throw Error($"one of {Wording.List(Enum.GetNames<T>())} belongs here.");

    /// <summary>A misspelt or repeated member would drop a rule in silence.</summary>
    public void RequireOnly(params string[] known)
    {
        var seen = new HashSet<string>();
        foreach ((string name, JsonPlace value) in Members())
        {
            if (!known.Contains(name) || !seen.Add(name))
            {
                throw value.Error(
                    $"this member is {(known.Contains(name) ? "repeated" : "not known")}. "
                        + $"The members are {Wording.List(known)}."
                );
            }
        }
    }

    public FairAllocException Error(string fault, ErrorId id = ErrorId.InvalidFile) =>
        new(id, $"{Path}: {fault} Mend it there, or export the file again.");

    private JsonElement Require(JsonValueKind kind, string what) =>
        Kind == kind ? _element : throw Error($"{what} belongs here.");

    private T Decoded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            throw Error("the text holds half of a character.");
        }
    }
}
