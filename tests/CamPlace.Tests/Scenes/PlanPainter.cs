using CamPlace.Core.Scenes;
using Clipper2Lib;

namespace CamPlace.Tests.Scenes;

/// <summary>Paints on a white sheet, in metres from its centre, with smooth edges.</summary>
internal sealed class PlanPainter(double widthM, double heightM, double pixelM, double turnDeg = 0)
{
    private const int Samples = 3;
    private readonly int width = (int)Math.Round(widthM / pixelM);
    private readonly int height = (int)Math.Round(heightM / pixelM);
    private readonly List<(PathsD Area, byte Tone)> shapes = [];

    public static PathD Path(params double[] coordinates) => Clipper.MakePath(coordinates);

    public static PathD Box(double left, double bottom, double right, double top) =>
        Path(left, bottom, right, bottom, right, top, left, top);

    public static PathD Arc(double x, double y, double radius, int fromDeg, int toDeg) =>
        [
            .. Enumerable
                .Range(0, (toDeg - fromDeg) / 5 + 1)
                .Select(i => Math.SinCos(double.DegreesToRadians(fromDeg + 5 * i)))
                .Select(unit => new PointD(x + radius * unit.Cos, y + radius * unit.Sin)),
        ];

    public static PathsD Widened(PathsD lines, double widthM, EndType ends = EndType.Butt) =>
        Clipper.InflatePaths(lines, widthM / 2, JoinType.Miter, ends, 2, 4);

    /// <summary>Where shapes lie on the sheet, from its bottom left.</summary>
    public PathsD OnSheet(PathsD paths)
    {
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(turnDeg));
        return [.. paths.Select(path => new PathD(path.Select(Turned)))];

        PointD Turned(PointD p) => new(widthM / 2 + cos * p.x - sin * p.y, heightM / 2 + sin * p.x + cos * p.y);
    }

    public void Fill(PathsD area, byte tone = 0) => shapes.Add((OnSheet(area), tone));

    public void Lines(PathsD lines, double penM = 0.02) => Fill(Widened(lines, penM));

    public void Outline(PathsD area, double penM = 0.02) => Fill(Widened(area, penM, EndType.Joined));

    /// <summary>Block capitals, half of them with closed counters.</summary>
    public void Label(double x, double y, double sizeM, double penM)
    {
        PathD[] letters =
        [
            Path(0, 0, 0, 1, 0.6, 1, 0.6, 0.5, 0, 0.5, 0.6, 0),
            Path(0.3, 0, 0, 0, 0, 1, 0.6, 1, 0.6, 0, 0.3, 0),
            Path(0, 0, 0, 1),
            Path(0, 1, 0, 0, 0.6, 0),
            Path(0, 0, 0, 1, 0.3, 0.4, 0.6, 1, 0.6, 0),
            Path(0.6, 0, 0, 0, 0, 0.5, 0.5, 0.5, 0, 0.5, 0, 1, 0.6, 1),
        ];
        for (int i = 0; i < letters.Length; i++)
            Lines([Clipper.TranslatePath(Clipper.ScalePath(letters[i], sizeM), x + i * sizeM, y)], penM);
    }

    public GreyImage Image()
    {
        int stride = width * Samples;
        var fine = new byte[stride * height * Samples];
        Array.Fill(fine, byte.MaxValue);
        double step = pixelM / Samples;
        foreach ((PathsD area, byte tone) in shapes)
        {
            var crossings =
                from path in area
                from side in path.Zip(path.Skip(1).Append(path[0]))
                let a = (heightM - side.First.y) / step - 0.5
                let b = (heightM - side.Second.y) / step - 0.5
                let first = (int)Math.Ceiling(Math.Min(a, b))
                from row in Enumerable.Range(first, (int)Math.Ceiling(Math.Max(a, b)) - first)
                where row >= 0 && row < height * Samples
                let x = double.Lerp(side.First.x, side.Second.x, (row - a) / (b - a)) / step
                select row * stride + (int)Math.Round(Math.Clamp(x, 0, stride));
            foreach (int[] span in crossings.Order().Chunk(2))
                fine.AsSpan(span[0]..span[1]).Fill(tone);
        }
        var sums = new int[width * height];
        for (int y = 0; y < height * Samples; y++)
        {
            for (int x = 0; x < stride; x++)
                sums[y / Samples * width + x / Samples] += fine[y * stride + x];
        }
        return new(width, height, Array.ConvertAll(sums, sum => (byte)(sum / (Samples * Samples))));
    }
}
