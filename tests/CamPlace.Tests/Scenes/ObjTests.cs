using System.Text;
using CamPlace.Core.Configuration;
using CamPlace.Core.Scenes;
using static CamPlace.Tests.Scenes.Loading;

namespace CamPlace.Tests.Scenes;

public sealed class ObjTests : IDisposable
{
    private const string Triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";

    // A floor of 2.5 by 2 m and a wall of 2.5 by 3 m.
    private const string Clean =
        "o floor\nv 0 0 0\nv 2.5 0 0\nv 2.5 2 0\nv 0 2 0\nf 1 2 3 4\no Tür\nv 2.5 0 3\nv 0 0 3\nf 1 2 5 6\n";

    private static readonly Dictionary<string, byte[]> Variants = new()
    {
        ["byte-order mark"] = [.. Encoding.UTF8.Preamble, .. Bytes(Clean)],
        ["UTF-16"] = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Clean)],
        ["UTF-16, big-endian, no mark"] = Encoding.BigEndianUnicode.GetBytes(Clean),
        ["Latin-1"] = Encoding.Latin1.GetBytes(Clean),
        ["CRLF"] = Changed("\n", "\r\n"),
        ["CR"] = Changed("\n", "\r"),
        ["tabs"] = Changed(" ", "\t"),
        ["indented"] = Changed("\n", " \n\n  "),
        ["no last line end"] = Bytes(Clean.TrimEnd()),
        ["decimal commas"] = Changed(".", ","),
        ["continued lines"] = Changed("1 2 ", "1\\\n2 \\ \r\n"),
        ["negative indices"] = Bytes(Clean.Replace("1 2 3 4", "-4 -3 -2 -1").Replace("1 2 5 6", "-6 -5 -2 -1")),
        ["normals and textures"] = Changed("f 1 2 3 4", "vt 0 0\nvn 0 0 1\ns off\nf 1/1/1 2/1/1 3/1/1 4/1/1"),
        ["missing materials"] = Changed("f 1", "mtllib no such.mtl\nusemtl none\nf 1"),
        ["colours and comments"] = Changed("v 0 2 0\n", "v 0 2 0 1 0.5 0 # red \\\n"),
        ["flipped, duplicate and degenerate faces"] = Bytes(Clean + "f 5 2 1\nf 1 2 5\nf 1 1 2\nl 1 2\np 3\n"),
        ["an object in two pieces"] = Bytes(Clean.Replace("f 1 2 3 4", "f 1 2 3") + "o floor\nf 1 3 4\n"),
    };

    private readonly TempFolder folder = new();

    public static TheoryData<string> VariantNames => [.. Variants.Keys];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(VariantNames))]
    public void A_file_as_people_have_it_gives_the_clean_scene(string variant)
    {
        Scene scene = Plain.With(folder.Write("a room.OBJ", Variants[variant])).Load();

        Assert.Equal(5, scene.Named("floor").Frames[0].Area(), 1e-6);
        Assert.Equal(7.5, scene.Named("Tür").Frames[0].Area(), 1e-6);
    }

    [Fact]
    public void Assimp_reads_those_files_alike()
    {
        NeedsBundledAssimp();
        string[] files = [.. Variants.Values.Select((bytes, i) => folder.Write($"{i}.obj", bytes))];

        Scene scene = (Plain with { Importer = Importer.Assimp }).With(files).Load();

        Assert.Equal(12.5 * files.Length, scene.Area(), 1e-4);
    }

    [Theory]
    [InlineData("0 0, 4 0, 4 1, 1 1, 1 3, 0 3", 6)]
    [InlineData("0 0, 2 0, 4 0, 4 3, 3 3, 3 1, 2 1, 1 1, 1 3, 0 3", 8)]
    [InlineData("0 0, 2 1, 4 0, 2 4", 6)]
    [InlineData("0 0, 4 0, 4 4, 0 4, 0 0, 1 1, 1 3, 3 3, 3 1, 1 1", 12)]
    public void A_concave_polygon_keeps_its_area_from_any_corner_in_either_direction(string outline, double area)
    {
        string[] points = outline.Split(", ");
        IEnumerable<int>[] orders = [.. points.Select((_, start) => points.Select((_, i) => (start + i) % points.Length + 1))];
        string faces = string.Concat(
            orders.Concat(orders.Select(order => order.Reverse())).Select((order, i) => $"o {i}\nf {string.Join(' ', order)}\n")
        );

        Scene scene = Plain.With(folder.Write("p.obj", string.Concat(points.Select(point => $"v 7 {point}\n")) + faces)).Load();

        Assert.Equal(2 * points.Length * (points.Length - 2), scene.TrianglesRead);
        Assert.All(scene.Objects, item => Assert.Equal(area, item.Frames[0].Area(), 1e-6));
    }

    [Theory]
    [InlineData(Triangle + "f 1 2 4\n", ":4: the face uses vertex 4, but the file has 3")]
    [InlineData(Triangle + "f 0 1 2\n", ":4: there is no vertex 0")]
    [InlineData(Triangle + "f -1 -2 -4\n", ":4: there is no vertex -4")]
    [InlineData(Triangle + "f 1 2 3.5\n", ":4: '3.5' is not a vertex number")]
    [InlineData(Triangle + "f 1 2 3\r\nf 1 2", ":5: a face needs three corners")]
    [InlineData(Triangle + "v 1 2\nf 1 2 3\n", ":4: a number is missing")]
    [InlineData("v nan 0 0\n", ":1: a coordinate is NaN")]
    [InlineData("v 0 -inf 0\n", ":1: a coordinate is NaN")]
    [InlineData("v 0 0 1.#QNAN\n", ":1: a coordinate is NaN")]
    [InlineData("v 1e999 0 0\n", ":1: a coordinate is NaN")]
    [InlineData("v 1.5m 0 0\n", ":1: '1.5m' is not a number")]
    [InlineData("v 1.5 0 0\nv 1,200 0 0\n", ":2: '1,200' mixes decimal points and commas")]
    [InlineData(Triangle + "v1 0 0\n", ":4: 'v1' begins no OBJ statement")]
    [InlineData(Triangle + "surf 0 1 0 1 1 2 3\n", ":4: free-form surfaces")]
    [InlineData(Triangle + "l 1 2 3\n", ": the file holds no triangles")]
    [InlineData("", ": the file is empty")]
    public void A_bad_file_is_refused_at_its_line_whichever_importer_is_set(string text, string message)
    {
        string path = folder.Write("bad.obj", text);

        Assert.All(Enum.GetValues<Importer>(), importer =>
            Assert.StartsWith(path + message, (Plain with { Importer = importer }).With(path).Refusal())
        );
    }

    [Fact]
    public void Triangles_that_all_lack_area_are_refused() =>
        Assert.Contains("none of its triangles has an area", Plain.With(folder.Write("a.obj", Triangle + "f 1 2 2\n")).Refusal());

    [Fact]
    public void A_face_answers_to_its_object_and_to_each_of_its_groups()
    {
        Scene scene = Plain.With(folder.Write("a.obj", Triangle + "o rack\ng steel upper\nf 1 2 3\n")).Load();

        Assert.All(["rack", "steel", "upper", "steel upper"], name => Assert.True(scene.Objects[0].Matches(name)));
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] Changed(string from, string to) => Bytes(Clean.Replace(from, to));
}
