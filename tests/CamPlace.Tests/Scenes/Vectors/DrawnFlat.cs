using System.IO.Compression;
using System.Text;
using CamPlace.Core.Configuration;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Plans;
using Clipper2Lib;

namespace CamPlace.Tests.Scenes.Vectors;

/// <summary>A flat of 12 by 8 m with known walls, and the means to draw it and to compare what is traced.</summary>
internal static class DrawnFlat
{
    /// <summary>The points of a page at 1:100 to the metre.</summary>
    public const double PointsPerMetre = 72 / 2.54;

    /// <summary>Outer walls of 0.3 m and partitions of 0.12 m, with four doors and a short wall between two of them.</summary>
    public static PathsD Walls { get; } = Clipper.Difference(
        Clipper.Union(
            [Box(5, 4, 17, 12), Clipper.ReversePath(Box(5.3, 4.3, 16.7, 11.7))],
            [Box(10, 4.3, 10.12, 11.7), Box(10.12, 8, 16.7, 8.12)],
            FillRule.NonZero,
            4
        ),
        [Box(7, 3, 8, 5), Box(9, 5, 11, 5.9), Box(9, 6.7, 11, 7.6), Box(14, 7, 14.9, 9)],
        FillRule.NonZero,
        4
    );

    /// <summary>A table, a chair, a cupboard at a wall, five treads, a door's leaf and swing, and a dimension line.</summary>
    public static PathsD Clutter { get; } =
    [
        Closed(Box(6.5, 8, 8.3, 8.9)),
        Closed(Box(7, 7.4, 7.45, 7.85)),
        Closed(Box(11, 11.3, 13, 11.7)),
        .. Enumerable.Range(0, 5).Select(i => Closed(Box(12 + 0.28 * i, 4.3, 12.28 + 0.28 * i, 5.5))),
        Clipper.MakePath([14, 8.12, 14, 9.02]),
        [.. Enumerable.Range(0, 9).Select(i => new PointD(14 + 0.9 * Math.Cos(i * 0.196), 8.12 + 0.9 * Math.Sin(i * 0.196)))],
        Clipper.MakePath([5.0, 3.9, 5, 3, 17, 3, 17, 3.9]),
    ];

    /// <summary>A sheet's frame of two lines, with a title block.</summary>
    public static PathsD Frame { get; } =
    [
        Closed(Box(0.5, 0.5, 26.5, 16.5)),
        Closed(Box(0.7, 0.7, 26.3, 16.3)),
        Closed(Box(22, 0.7, 26.3, 1.1)),
    ];

    public static PathD Box(double left, double bottom, double right, double top) =>
        Clipper.MakePath([left, bottom, right, bottom, right, top, left, top]);

    public static PathD Closed(PathD outline) => [.. outline, outline[0]];

    public static PlanRequest Request(string file, PlanConfig? plan = null, double? unit = null) =>
        new(0, new() { File = file, Plan = plan }, unit, TestContext.Current.CancellationToken);

    /// <summary>The areas may differ by 2 cm along their edges, and elsewhere by 0.02 m² in all.</summary>
    public static void AssertCovers(PathsD expected, TracedPlan plan, ObjectKind kind = ObjectKind.Wall)
    {
        static double Beyond(PathsD area, PathsD other)
        {
            PathsD near = Clipper.InflatePaths(other, 0.02, JoinType.Miter, EndType.Polygon, 2, 4);
            return Clipper.Area(Clipper.Difference(area, near, FillRule.NonZero, 4));
        }

        PathsD found = [.. plan.Layers.Where(layer => layer.Kind == kind).SelectMany(layer => layer.Area)];
        Assert.True(Beyond(expected, found) < 0.02, $"{Beyond(expected, found)} m² are missed");
        Assert.True(Beyond(found, expected) < 0.02, $"{Beyond(found, expected)} m² are false");
    }

    public static string DxfLines(IEnumerable<PathD> lines, string layer, double unit = 1) =>
        string.Concat(
            from line in lines
            from ends in line.Zip(line.Skip(1))
            select $" 0 LINE 8 {layer} 10 {ends.First.x / unit} 20 {ends.First.y / unit}"
                + $" 11 {ends.Second.x / unit} 21 {ends.Second.y / unit}"
        );

    public static string DxfPolylines(IEnumerable<PathD> lines, string layer) =>
        string.Concat(lines.Select(line => $" 0 LWPOLYLINE 8 {layer}" + string.Concat(line.Select(p => $" 10 {p.x} 20 {p.y}"))));

    /// <param name="units">The value of $INSUNITS: 0 for none, 4 for millimetres and 6 for metres.</param>
    public static byte[] Dxf(string entities, int units = 6, string blocks = "", string tables = "") =>
        Encoding.UTF8.GetBytes(
            string.Join(
                '\n',
                ($"0 SECTION 2 HEADER 9 $INSUNITS 70 {units} 0 ENDSEC 0 SECTION 2 TABLES {tables} 0 ENDSEC "
                    + $"0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF")
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            )
        );

    public static string PdfPath(IEnumerable<PathD> lines) =>
        string.Concat(lines.SelectMany(line => line.Select((p, i) => $"{p.x:0.####} {p.y:0.####} {(i == 0 ? 'm' : 'l')} ")));

    /// <summary>A page of 28 by 18 m at 1:100, whose content is in metres.</summary>
    public static byte[] Pdf(string content, string page = "", params string[] more) =>
        PdfFile(
            [
                "<</Type/Catalog/Pages 2 0 R>>",
                "<</Type/Pages/Kids[3 0 R]/Count 1>>",
                $"<</Type/Page/Parent 2 0 R/MediaBox[0 0 793.701 510.236]/Contents 4 0 R{page}>>",
                Stream("", $"{PointsPerMetre:0.#####} 0 0 {PointsPerMetre:0.#####} 0 0 cm 0.01 w {content}"),
                .. more,
            ]
        );

    public static string Stream(string keys, string data) => $"<<{keys}/Length {data.Length}>>\nstream\n{data}\nendstream";

    public static string Deflated(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
            zlib.Write(bytes);
        return Encoding.Latin1.GetString(packed.ToArray());
    }

    public static byte[] PdfFile(string[] objects, string trailer = "")
    {
        string text = "%PDF-1.4\n";
        string table = $"xref\n0 {objects.Length + 1}\n0000000000 65535 f \n";
        foreach ((int index, string body) in objects.Index())
        {
            table += $"{text.Length:D10} 00000 n \n";
            text += $"{index + 1} 0 obj\n{body}\nendobj\n";
        }
        return Encoding.Latin1.GetBytes(
            $"{text}{table}trailer\n<</Size {objects.Length + 1}/Root 1 0 R{trailer}>>\nstartxref\n{text.Length}\n%%EOF\n"
        );
    }
}
