using System.Buffers;
using System.Buffers.Text;
using System.Runtime.InteropServices;
using System.Text;
using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Formats.Files;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.BuiltIn;

/// <summary>Reads the polygons of a Wavefront OBJ file. Materials are never opened.</summary>
internal sealed class ObjReader(string path, ReadOnlyMemory<byte> text)
{
    // Fewer vertices with no face are a few lines or markers, not a scan.
    private const int MinCloudPoints = 100;

    private static readonly SearchValues<byte> KeywordLetters = SearchValues.Create("abcdefghijklmnopqrstuvwxyz_"u8);

    private readonly WordScanner words = new(path, text) { JoinsLines = true };
    private readonly List<Vec3> vertices = [];
    private readonly OrderedDictionary<(string Object, string Group), FaceList> groups = [];
    private readonly List<int> face = [];
    private (string Object, string Group) names = ("", "");
    private FaceList? current;
    private (int Number, int Line) highestVertex;

    public static Model Read(string path, byte[] bytes) => new ObjReader(path, InputFile.ToUtf8(bytes)).Read();

    private Model Read()
    {
        // A triangle takes at least two bytes.
        if (text.Length / 2 > SceneLimits.Triangles)
            CountTriangles();
        while (words.NextLine())
            ReadStatement(words.Word());

        // A face may name a vertex that comes later in the file.
        if (highestVertex.Number > vertices.Count)
        {
            throw new InputException(
                $"{path}:{highestVertex.Line}: the face uses vertex {highestVertex.Number}, "
                    + $"but the file has {vertices.Count}. {Remedies.CutShort}"
            );
        }
        if (vertices.Count >= MinCloudPoints && groups.Values.All(faces => faces.TriangleCount == 0))
            throw new InputException($"{path}: {UnreadFormats.PointCloud}");

        Vec3[] shared = [.. vertices];
        return new([.. groups.Select(group => Name(group.Key, group.Value.ToSurface(shared)))]);
    }

    /// <summary>Refuses too many triangles before any is stored.</summary>
    private void CountTriangles()
    {
        var scanner = new WordScanner(path, text) { JoinsLines = true };
        for (long triangles = 0; scanner.NextLine();)
        {
            if (!IsFace(scanner.Word()))
                continue;
            triangles -= 2;
            while (!scanner.Word().IsEmpty)
                triangles++;
            if (triangles > SceneLimits.Triangles)
                SceneLimits.CheckTriangles(scanner.Location, triangles);
        }
    }

    private static bool IsFace(ReadOnlySpan<byte> keyword) => keyword is [(byte)'f' or (byte)'F'] or [(byte)'f', (byte)'o'];

    private static Shape Name((string Object, string Group) names, Surface surface)
    {
        // "g a b" puts faces in two groups, but many exporters write one name with spaces in it.
        string[] all =
        [
            .. new[] { names.Object, names.Group }.Concat(names.Group.Split(' ')).Where(name => name != "").Distinct(),
        ];
        return new(all.FirstOrDefault(""), [surface]) { Aliases = [.. all.Skip(1)] };
    }

    private void ReadStatement(ReadOnlySpan<byte> keyword)
    {
        switch (keyword)
        {
            case [] or [(byte)'v', (byte)'n' or (byte)'t']:
                break;
            case [(byte)'v' or (byte)'V']:
                vertices.Add(words.Point());
                break;
            case var _ when IsFace(keyword):
                ReadFace();
                break;
            case [(byte)'o' or (byte)'O']:
                names = (words.Rest(), "");
                current = null;
                break;
            case [(byte)'g' or (byte)'G']:
                names = (names.Object, words.Rest());
                current = null;
                break;
            case [0xEF, 0xBB, 0xBF, .. var rest]: // Where two files were joined.
                ReadStatement(rest.TrimStart(Encoding.UTF8.Preamble));
                break;
            default:
                Skip(keyword);
                break;
        }
        while (!words.Word().IsEmpty)
        {
            // Skips colours, weights and the like. They are read so that continued lines are consumed too.
        }
    }

    private void Skip(ReadOnlySpan<byte> keyword)
    {
        if (keyword.SequenceEqual("surf"u8))
            throw words.Error("free-form surfaces are not supported. Export the model as a polygon mesh.");

        byte[] lower = Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(keyword).ToLowerInvariant());
        if (lower.AsSpan().ContainsAnyExcept(KeywordLetters) && !lower.SequenceEqual("curv2"u8))
        {
            throw words.Error(
                $"{WordScanner.Quote(keyword)} begins no OBJ statement. Correct the line, or export the model again."
            );
        }
    }

    private void ReadFace()
    {
        face.Clear();
        for (ReadOnlySpan<byte> word = words.Word(); !word.IsEmpty; word = words.Word())
            face.Add(VertexIndex(word));
        if (face.Count < 3)
            throw words.Error($"a face needs three corners, and this has {face.Count}. {Remedies.CutShort}");

        if (face.Count > SceneLimits.PolygonCorners)
            SceneLimits.CheckPolygon(words.Location, face.Count);
        if (current is null && !groups.TryGetValue(names, out current))
        {
            groups[names] = current = new();
            SceneLimits.CheckObjects(words.Location, groups.Count);
        }
        current.Add(CollectionsMarshal.AsSpan(face));
    }

    private int VertexIndex(ReadOnlySpan<byte> corner)
    {
        if (!Utf8Parser.TryParse(corner, out int number, out int length) || (length < corner.Length && corner[length] != '/'))
            throw words.Error($"{WordScanner.Quote(corner)} is not a vertex number. {Remedies.Correct}");
        if (number == 0 || number < -vertices.Count)
        {
            throw words.Error(
                $"there is no vertex {number}: {vertices.Count} come before this line. Count from 1, or back from -1."
            );
        }

        if (number > highestVertex.Number)
            highestVertex = (number, words.Line);
        return number > 0 ? number - 1 : vertices.Count + number;
    }
}
