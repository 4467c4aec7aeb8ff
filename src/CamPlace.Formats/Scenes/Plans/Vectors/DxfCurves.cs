using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.BuiltIn;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Solids;

namespace CamPlace.Formats.Scenes.Plans.Vectors;

/// <summary>A DXF entity's polylines, in the coordinates of its block.</summary>
/// <param name="IsFilled">Whether together they bound an area, by the even-odd rule.</param>
internal sealed record DxfFigure(DxfEntity Entity, Vec3[][] Lines, bool IsFilled = false, double Width = 0)
{
    /// <summary>The radius, if it is a quarter circle.</summary>
    public double? Swing { get; init; }
}

/// <summary>Turns the curves of a DXF into polylines.</summary>
internal static class DxfCurves
{
    private const double StepRadians = Math.PI / 24;
    private const int StepsPerSpan = 6;
    private const int ClosedFlag = 1;

    /// <param name="vertices">The VERTEX records that follow a POLYLINE.</param>
    /// <returns>Null if it draws no line.</returns>
    public static DxfFigure? Of(DxfEntity entity, IReadOnlyList<DxfEntity> vertices) =>
        entity.Type switch
        {
            "LINE" or "3DLINE" => new(entity, [[entity.Point(10), entity.Point(11)]]),
            "CIRCLE" => InPlane(new(entity, [Arc(entity.Point(10), entity.Number(40), 0, 360)])),
            "ARC" => InPlane(ArcEntity(entity)),
            "ELLIPSE" => new(entity, [Ellipse(entity)]),
            "LWPOLYLINE" => InPlane(LightPolyline(entity)),
            "POLYLINE" when !entity.HasFlag(DxfLayer.GridFlag | DxfLayer.PolyfaceFlag) => InPlane(Polyline(entity, vertices)),
            "SPLINE" => new(entity, [Spline(entity.Numbers, (int)entity.Number(71), 41)]),
            "MLINE" => new(entity, MultiLine(entity)),
            "SOLID" or "TRACE" => InPlane(Solid(entity)),
            "HATCH" => InPlane(new(entity, DxfHatch.Boundaries(entity), IsFilled: true)),
            _ => null,
        };

    /// <summary>Counter-clockwise, between angles in degrees.</summary>
    public static Vec3[] Arc(Vec3 centre, double radius, double from, double to) =>
        Arc(centre, new(radius, 0, 0), new(0, radius, 0), double.DegreesToRadians(from), double.DegreesToRadians(to));

    /// <summary>From the first axis towards the second, between parameters in radians. Equal ones give a full turn.</summary>
    public static Vec3[] Arc(Vec3 centre, Vec3 first, Vec3 second, double from, double to)
    {
        const double Rounding = 1e-9;
        double sweep = to - from - Math.Tau * Math.Floor((to - from) / Math.Tau);
        sweep = sweep > Rounding ? Math.Min(sweep, Math.Tau) : Math.Tau;
        int steps = (int)Math.Ceiling(sweep / StepRadians);
        return
        [
            .. Enumerable.Range(0, steps + 1)
                .Select(step => from + sweep * step / steps)
                .Select(angle => centre + first * Math.Cos(angle) + second * Math.Sin(angle)),
        ];
    }

    /// <summary>Points are codes 10 and 20. Code 42 is the tangent of a quarter of the arc to the next point.</summary>
    public static Vec3[] Bulged(IEnumerable<(int Code, double Value)> numbers, bool isClosed)
    {
        List<(Vec3 Point, double Bulge)> corners = [];
        foreach ((int code, double value) in numbers)
        {
            if (code == 10)
                corners.Add((new(value, 0, 0), 0));
            else if (code == 20 && corners.Count > 0)
                corners[^1] = (corners[^1].Point with { Y = value }, corners[^1].Bulge);
            else if (code == 42 && corners.Count > 0)
                corners[^1] = (corners[^1].Point, value);
        }
        if (isClosed && corners.Count > 0)
            corners.Add(corners[0]);

        List<Vec3> points = [.. corners.Take(1).Select(corner => corner.Point)];
        foreach (((Vec3 from, double bulge), (Vec3 to, _)) in corners.Zip(corners.Skip(1)))
        {
            if (Math.Abs(bulge) is > 1e-6 and < 1e6)
            {
                Vec3 centre = (from + to) / 2 + Vec3.UnitZ.Cross(to - from) * ((1 / bulge - bulge) / 4);
                Vec3 quarter = Vec3.UnitZ.Cross(from - centre) * Math.Sign(bulge);
                points.AddRange(Arc(centre, from - centre, quarter, 0, 4 * Math.Atan(Math.Abs(bulge)))[1..^1]);
            }
            points.Add(to);
        }
        return [.. points];
    }

    /// <summary>A spline by its knots and control points. If they do not fit, the polyline through its fit points.</summary>
    public static Vec3[] Spline(IReadOnlyList<(int Code, double Value)> numbers, int degree, int weightCode)
    {
        double[] knots = [.. Values(numbers, 40)];
        double[] weights = [.. Values(numbers, weightCode)];
        Vec3[] control = Points(numbers, 10);
        if (degree is < 1 or > BSpline.MaxDegree || control.Length <= degree || knots.Length != control.Length + degree + 1)
            return Points(numbers, 11) is [_, _, ..] fit ? fit : control;

        Array.Sort(knots);
        var spline = new BSpline(degree, knots);
        double Weight(int i) => weights.Length == control.Length && weights[i] > 0 ? weights[i] : 1;
        Vec3 At(double t)
        {
            (Vec3 point, double weight) = spline.At(t, i => (control[i] * Weight(i), Weight(i)));
            return point / weight;
        }
        double[] spans = [.. knots[degree..(control.Length + 1)].Distinct()];
        IEnumerable<double> parameters =
            from span in spans.Zip(spans.Skip(1))
            from step in Enumerable.Range(1, StepsPerSpan)
            select double.Lerp(span.First, span.Second, (double)step / StepsPerSpan);
        return [.. parameters.Prepend(spans[0]).Select(At)];
    }

    private static IEnumerable<double> Values(IEnumerable<(int Code, double Value)> numbers, int code) =>
        numbers.Where(number => number.Code == code).Select(number => number.Value);

    private static Vec3[] Points(IReadOnlyList<(int Code, double Value)> numbers, int code) =>
        [.. Values(numbers, code).Zip(Values(numbers, code + 10), (x, y) => new Vec3(x, y, 0))];

    /// <summary>Moves a figure out of its entity's own coordinate system, which is mirrored if its normal points down.</summary>
    private static DxfFigure InPlane(DxfFigure figure)
    {
        Affine axes = figure.Entity.Axes;
        return figure with { Lines = [.. figure.Lines.Select(line => Array.ConvertAll(line, point => axes * point))] };
    }

    private static DxfFigure ArcEntity(DxfEntity arc)
    {
        double sweep = ((arc.Number(51) - arc.Number(50)) % 360 + 360) % 360;
        return new(arc, [Arc(arc.Point(10), arc.Number(40), arc.Number(50), arc.Number(51))])
        {
            Swing = sweep is > 80 and < 100 ? arc.Number(40) : null,
        };
    }

    private static Vec3[] Ellipse(DxfEntity ellipse)
    {
        Vec3 major = ellipse.Point(11);
        Vec3 minor = ellipse.Axes.Z.Cross(major) * ellipse.Number(40, 1);
        return Arc(ellipse.Point(10), major, minor, ellipse.Number(41), ellipse.Number(42, Math.Tau));
    }

    private static DxfFigure Solid(DxfEntity solid)
    {
        // Its corners zigzag, and a triangle has no fourth.
        Vec3 third = solid.Point(12);
        return new(solid, [[solid.Point(10), solid.Point(11), solid.Point(13, third), third]], IsFilled: true);
    }

    // A width that varies, as on an arrow, is read as its least.
    private static DxfFigure LightPolyline(DxfEntity polyline)
    {
        IEnumerable<double> widths = Values(polyline.Numbers, 40).Zip(Values(polyline.Numbers, 41), Math.Min);
        double width = Math.Max(polyline.Number(43), widths.DefaultIfEmpty().Max());
        return new(polyline, [Bulged(polyline.Numbers, polyline.HasFlag(ClosedFlag))], Width: width);
    }

    private static DxfFigure Polyline(DxfEntity polyline, IReadOnlyList<DxfEntity> vertices)
    {
        const int SplineFrameFlag = 16;
        DxfEntity[] drawn = [.. vertices.Where(vertex => !vertex.HasFlag(SplineFrameFlag))];
        double Width(DxfEntity vertex) =>
            Math.Min(vertex.Number(40, polyline.Number(40)), vertex.Number(41, polyline.Number(41)));
        Vec3[] line = Bulged(drawn.SelectMany(vertex => vertex.Numbers), polyline.HasFlag(ClosedFlag));
        return new(polyline, [line], Width: drawn.Select(Width).Append(0).Max());
    }

    /// <summary>Each vertex gives its mitre, and for each parallel line the distance along that mitre.</summary>
    private static Vec3[][] MultiLine(DxfEntity entity)
    {
        const int ClosedMultiLine = 2;
        List<List<double>> distances = [];
        foreach (((int code, _), (int nextCode, double next)) in entity.Numbers.Zip(entity.Numbers.Skip(1)))
        {
            if (code == 11)
                distances.Add([]);
            else if (code == 74 && nextCode == 41 && distances.Count > 0)
                distances[^1].Add(next);
        }
        var vertices = Points(entity.Numbers, 11).Zip(Points(entity.Numbers, 13), distances).ToList();
        if (((int)entity.Number(71) & ClosedMultiLine) != 0 && vertices.Count > 0)
            vertices.Add(vertices[0]);
        return
        [
            .. Enumerable.Range(0, vertices.Select(vertex => vertex.Third.Count).DefaultIfEmpty().Min())
                .Select(line => vertices.Select(vertex => vertex.First + vertex.Second * vertex.Third[line]).ToArray()),
        ];
    }
}
