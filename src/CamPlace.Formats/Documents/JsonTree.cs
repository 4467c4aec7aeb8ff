using System.Text;
using System.Text.Json;

namespace CamPlace.Formats.Documents;

/// <summary>Builds nodes from JSON, which may have comments and trailing commas.</summary>
internal sealed class JsonTree(byte[] utf8, SourceLocation file)
{
    private int scanned;
    private int line = 1;
    private int column = 1;

    public static Node Parse(string text, SourceLocation file)
    {
        byte[] utf8 = Encoding.UTF8.GetBytes(text);
        var reader = new Utf8JsonReader(
            utf8,
            new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true }
        );
        var tree = new JsonTree(utf8, file);
        try
        {
            reader.Read();
            Node root = tree.Read(ref reader);
            reader.Read();
            return root;
        }
        catch (JsonException failure)
        {
            string cause = failure.Message.Split(". ")[0];
            throw file.At(failure.LineNumber + 1 ?? 1, failure.BytePositionInLine + 1 ?? 1)
                .Error($"not valid JSON: {cause}. Check the commas, brackets and double quotes, and write \\ in a path as /.");
        }
        catch (InvalidOperationException)
        {
            throw tree.LocationOf(reader).Error("this text has a \\u escape that is no character. Remove it.");
        }
    }

    private Node Read(ref Utf8JsonReader reader)
    {
        SourceLocation location = LocationOf(reader);
        if (reader.CurrentDepth > Node.MaxDepth)
            throw Node.TooDeep(location);

        switch (reader.TokenType)
        {
            case JsonTokenType.StartArray:
                List<Node> items = [];
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                    items.Add(Read(ref reader));
                return new Sequence(location, items);
            case JsonTokenType.StartObject:
                List<Entry> entries = [];
                while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
                {
                    string key = reader.GetString() ?? "";
                    SourceLocation keyLocation = LocationOf(reader);
                    reader.Read();
                    entries.Add(new(key, keyLocation, Read(ref reader)));
                }
                return Mapping.Of(location, entries);
            case JsonTokenType.String:
                return new Scalar(location, reader.GetString() ?? "", IsPlain: false);
            default:
                return new Scalar(location, Encoding.UTF8.GetString(reader.ValueSpan), IsPlain: true);
        }
    }

    private SourceLocation LocationOf(in Utf8JsonReader reader)
    {
        for (; scanned < reader.TokenStartIndex; scanned++)
        {
            bool continuesCharacter = (utf8[scanned] & 0xC0) == 0x80;
            if (utf8[scanned] == '\n')
            {
                line++;
                column = 1;
            }
            else if (!continuesCharacter)
            {
                column++;
            }
        }
        return file.At(line, column);
    }
}
