using System.Numerics;
using System.Text;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Reporting.Drawings;
using CamPlace.Tests.Surveying;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Fonts.Standard14Fonts;
using UglyToad.PdfPig.Writer;

namespace CamPlace.Tests.Scenes;

/// <summary>
/// A flat of four rooms as a 3D model, and as a plan with labels, furniture, door swings and dimensions. All have the same
/// coordinates, on a sheet of 18 × 13 m.
/// </summary>
internal sealed class DrawnFlat : Drawing
{
    public const double SheetWidthM = 18;
    public const int PdfRatio = 100;

    private const double SheetHeightM = 13;
    private const double CeilingM = 2.7;
    private const double DoorM = 0.9;
    private const float PixelsPerMetre = 60;
    private const double PointsPerMetre = 72 / 0.0254 / PdfRatio;
    private const double LetterM = 0.25;

    private static readonly Box[] Walls =
    [
        Plan(2, 2, 4, 2.3),
        Plan(4.9, 2, 16, 2.3),
        Plan(2, 10.7, 16, 11),
        Plan(2, 2.3, 2.3, 10.7),
        Plan(15.7, 2.3, 16, 10.7),
        Plan(8, 2.3, 8.12, 4),
        Plan(8, 4.9, 8.12, 8),
        Plan(8, 8.9, 8.12, 10.7),
        Plan(8.12, 6.4, 15.7, 6.52),
        Plan(2.3, 7.5, 3, 7.62),
        Plan(3.9, 7.5, 5.5, 7.62),
        Plan(5.38, 7.62, 5.5, 10.7),
    ];

    private static readonly Box[] Doorways =
    [
        Plan(4, 2, 4.9, 2.3),
        Plan(8, 4, 8.12, 4.9),
        Plan(8, 8, 8.12, 8.9),
        Plan(3, 7.5, 3.9, 7.62),
    ];

    private static readonly Box[] Furniture =
    [
        Plan(4.6, 4.4, 6.4, 5.3),
        Plan(4.9, 5.4, 5.35, 5.85),
        Plan(5.7, 5.4, 6.15, 5.85),
        Plan(13.6, 8, 15.6, 9.6),
        Plan(10.5, 2.4, 13.5, 3.1),
    ];

    private static readonly (string Text, Vector2 At)[] Labels =
    [
        ("Living room", new(3, 6.4f)),
        ("Kitchen 31 m2", new(11, 4.6f)),
        ("Bedroom", new(10.5f, 9.5f)),
        ("Bath", new(3.2f, 9.5f)),
        ("14.00", new(8.6f, 1.15f)),
        ("9.00", new(0.2f, 6.5f)),
    ];

    public override int Width => (int)(SheetWidthM * PixelsPerMetre);

    public override int Height => (int)(SheetHeightM * PixelsPerMetre);

    public override string Description => "";

    public static IReadOnlyList<SceneObject> Model()
    {
        var flat = new Building()
            .Solid("floor", Building.Box(2, 2, -0.2, 16, 11, 0))
            .Solid("ceiling", Building.Box(2, 2, CeilingM, 16, 11, CeilingM + 0.2));
        foreach (Box wall in Walls.Concat(Doorways.Select(door => door with { Min = door.Min with { Z = 2.1 } })))
            flat.Solid("wall", wall);
        return flat.Scene().Objects;
    }

    /// <summary>With walls as closed outlines on a layer of their own, in millimetres.</summary>
    public static string Dxf()
    {
        var dxf = new StringBuilder("0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n");
        foreach ((string layer, Vector2[] line) in Walls.Select(wall => ("A-WALL", Outline(wall))).Concat(ThinLines()))
        {
            dxf.Append($"0\nLWPOLYLINE\n8\n{layer}\n90\n{line.Length}\n70\n0\n");
            dxf.AppendJoin("", line.Select(point => $"10\n{1000 * point.X:0}\n20\n{1000 * point.Y:0}\n"));
        }
        foreach ((string text, Vector2 at) in Labels)
            dxf.Append($"0\nTEXT\n8\nA-ANNO\n10\n{1000 * at.X:0}\n20\n{1000 * at.Y:0}\n40\n250\n1\n{text}\n");
        return dxf.Append("0\nENDSEC\n0\nEOF\n").ToString();
    }

    /// <summary>With walls as outlines that are not filled.</summary>
    public static byte[] Pdf()
    {
        static PdfPoint Point(Vector2 point) => new(point.X * PointsPerMetre, point.Y * PointsPerMetre);

        using var pdf = new PdfDocumentBuilder();
        PdfPageBuilder page = pdf.AddPage(SheetWidthM * PointsPerMetre, SheetHeightM * PointsPerMetre);
        foreach ((string layer, Vector2[] line) in Walls.Select(wall => ("", Outline(wall))).Concat(ThinLines()))
        {
            foreach ((Vector2 from, Vector2 to) in line.Zip(line.Skip(1)))
                page.DrawLine(Point(from), Point(to), layer == "" ? 0.7 : 0.3);
        }
        PdfDocumentBuilder.AddedFont font = pdf.AddStandard14Font(Standard14Font.Helvetica);
        foreach ((string text, Vector2 at) in Labels)
            page.AddText(text, LetterM * PointsPerMetre, Point(at), font);
        return pdf.Build();
    }

    /// <summary>A page that holds only the picture.</summary>
    public static byte[] ScannedPdf()
    {
        using var pdf = new PdfDocumentBuilder();
        PdfPageBuilder page = pdf.AddPage(SheetWidthM * PointsPerMetre, SheetHeightM * PointsPerMetre);
        page.AddPng(Png(), page.PageSize);
        return pdf.Build();
    }

    public static byte[] Png()
    {
        using var png = new MemoryStream();
        new DrawnFlat().WritePng(png);
        return png.ToArray();
    }

    /// <summary>With solid walls.</summary>
    public override void Paint(ICanvas canvas)
    {
        static Vector2 Pixel(Vector2 point) => new Vector2(point.X, (float)SheetHeightM - point.Y) * PixelsPerMetre;

        foreach (Box wall in Walls)
            canvas.Fill(Array.ConvertAll(Outline(wall), Pixel), Colour.Dark);
        foreach ((_, Vector2[] line) in ThinLines())
            canvas.Stroke(Array.ConvertAll(line, Pixel), new(Colour.Dark));
        foreach ((string text, Vector2 at) in Labels)
            canvas.Write(text, Pixel(at), new((float)LetterM * PixelsPerMetre, Colour.Dark));
    }

    private static Box Plan(double x0, double y0, double x1, double y1) => Building.Box(x0, y0, 0, x1, y1, CeilingM);

    private static Vector2[] Outline(Box box) =>
        Array.ConvertAll([0, 1, 3, 2, 0], corner => ((Vector3)box.Corner(corner)).AsVector2());

    private static IEnumerable<(string Layer, Vector2[] Line)> ThinLines()
    {
        foreach (Box piece in Furniture)
            yield return ("A-FURN", Outline(piece));
        foreach (Box door in Doorways)
            yield return ("A-DOOR", Swing(door));

        yield return ("A-DIMS", [new(2, 1.8f), new(2, 0.8f), new(2, 1), new(16, 1), new(16, 0.8f), new(16, 1.8f)]);
        yield return ("A-DIMS", [new(1.8f, 2), new(0.8f, 2), new(1, 2), new(1, 11), new(0.8f, 11), new(1.8f, 11)]);
    }

    /// <summary>The open leaf, and a quarter circle back to the wall.</summary>
    private static Vector2[] Swing(Box door)
    {
        bool runsAlongX = door.Size.X > door.Size.Y;
        Vector2 hinge = ((Vector3)door.Corner(runsAlongX ? 2 : 1)).AsVector2();
        IEnumerable<Vector2> arc = Enumerable
            .Range(0, 13)
            .Select(i => (runsAlongX ? 12 - i : i) * MathF.PI / 24)
            .Select(angle => hinge + (float)DoorM * new Vector2(MathF.Cos(angle), MathF.Sin(angle)));
        return [hinge, .. arc];
    }
}
