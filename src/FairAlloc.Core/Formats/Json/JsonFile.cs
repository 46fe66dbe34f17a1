using System.Text.Encodings.Web;
using System.Text.Json;
using FairAlloc.Formats.Text;
using FairAlloc.Model;

namespace FairAlloc.Formats.Json;

/// <summary>What stored instances and allocations share: the limits, and the name and version of the format.</summary>
internal static class JsonFile
{
    /// <summary>Each version only adds members to the one before.</summary>
    public const int LatestVersion = 2;
    public const string InstanceFormat = "FairAlloc.Instance";
    public const string AllocationFormat = "FairAlloc.Allocation";

    public static bool Knows(TextFile text) =>
        text.File.Extension == ".JSON"
        || string.Concat(text.Head(64).Where(letter => !char.IsWhiteSpace(letter)))
            .StartsWith("{\"", StringComparison.Ordinal);

    /// <summary>Calls the reader with the root and its format, once the version is known to be readable.</summary>
    public static T Read<T>(TextFile text, ImportContext context, Func<JsonPlace, string, T> read)
    {
        ReadOnlyMemory<byte> bytes = text.ToUtf8();
        if (bytes.Span.Trim(" \t\r\n"u8).IsEmpty)
        {
            throw new FairAllocException(
                ErrorId.NoData,
                $"{text.File.Name} is empty. Check that it is the right file."
            );
        }

        try
        {
            RequireWithinLimits(bytes.Span, text.File.Name, context.Cancellation);
            using var document = JsonDocument.Parse(
                bytes,
                new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
            var root = new JsonPlace(document.RootElement, text.File.Name);
            return read(root, FormatOf(root, text.File.Name));
        }
        catch (JsonException error)
        {
            throw new FairAllocException(
                ErrorId.InvalidFile,
                $"{text.File.Name}, line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}: "
                    + "this is not valid JSON. Mend it there, or export the file again.",
                error
            );
        }
    }

    public static void Write(Stream stream, string format, int version, Action<Utf8JsonWriter> writeBody)
    {
        // The file is never put into a page, so names can stay readable.
        using (
            var writer = new Utf8JsonWriter(
                stream,
                new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
            )
        )
        {
            writer.WriteStartObject();
            writer.WriteString("format", format);
            writer.WriteNumber("version", version);
            writeBody(writer);
            writer.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    /// <summary>The writer holds all that it is given until it is flushed.</summary>
    public static void WriteObjects(
        Utf8JsonWriter writer,
        string name,
        int count,
        Action<int> writeMembers,
        CancellationToken cancellation
    )
    {
        writer.WriteStartArray(name);
        for (int index = 0; index < count; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            writer.WriteStartObject();
            writeMembers(index);
            writer.WriteEndObject();
            if (writer.BytesPending > 1 << 16)
            {
                writer.Flush();
            }
        }

        writer.WriteEndArray();
    }

    private static string FormatOf(JsonPlace root, string file)
    {
        string? format =
            root.Kind == JsonValueKind.Object && root.Optional("format") is { Kind: JsonValueKind.String } stated
                ? stated.Text()
                : null;
        if (format is not (InstanceFormat or AllocationFormat))
        {
            throw new FairAllocException(
                ErrorId.InvalidFile,
                $"{file} was not written by Export-AllocationInstance or Export-Allocation. "
                    + "For other JSON, pipe ConvertFrom-Json to ConvertTo-AllocationInstance or ConvertTo-Allocation."
            );
        }

        decimal version = root["version"].Number();
        return version is 1 or LatestVersion
            ? format
            : throw new FairAllocException(
                ErrorId.UnsupportedVersion,
                $"{file} has format version {Wording.Number(version)}, and this FairAlloc reads versions 1 to "
                    + $"{LatestVersion}. Update FairAlloc."
            );
    }

    private static void RequireWithinLimits(ReadOnlySpan<byte> bytes, string file, CancellationToken cancellation)
    {
        var reader = new Utf8JsonReader(
            bytes,
            new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
        );
        long values = 0;
        while (reader.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (
                reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject
                && reader.CurrentDepth >= Limits.JsonDepth
            )
            {
                throw new FairAllocException(
                    ErrorId.TooLarge,
                    $"{file} is nested more than {Limits.JsonDepth} deep, which no file of FairAlloc is. "
                        + "Export it again."
                );
            }

            if (reader.TokenType is JsonTokenType.PropertyName or JsonTokenType.EndArray or JsonTokenType.EndObject)
            {
                continue;
            }

            // Beside the preferences, each agent and house has a few values of its own.
            values++;
            if (values > Limits.Preferences + (20L * Limits.Names))
            {
                Limits.Require(values, Limits.Preferences, "preferences");
            }
        }
    }
}
