using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Solids;
using CamPlace.Formats.Scenes.Step;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>Reads IFC's curves as polylines.</summary>
internal sealed class IfcCurves(IfcUnits units, Precision precision, WorkLimit work)
{
    private const double ParameterTolerance = 1e-4;

    private readonly Outlines outlines = new(precision);
    private readonly IfcSplines splines = new(precision, work);

    /// <summary>The whole curve. Of an endless line, that is the part from parameter 0 to 1.</summary>
    public Polyline Read(StepEntity curve) => Read(curve, 0);

    /// <summary>The part of a curve from one point to another, along the curve's direction or against it.</summary>
    public Vec3[] Between(StepEntity curve, Vec3 start, Vec3 end, bool forward) =>
        [start, .. Trim(curve, new(start, null), new(end, null), forward, 0).Points[1..^1], end];

    /// <summary>The path of a sweep, between its start and end parameters if it has them.</summary>
    public Vec3[] Directrix(StepEntity curve, double? start, double? end)
    {
        if (start is not null && end is not null && curve.Type is "IFCLINE" or "IFCCIRCLE" or "IFCELLIPSE")
            return Trim(curve, new(null, start), new(null, end), forward: true, 0).Points;

        Polyline whole = Read(curve);
        double from = start ?? whole.Parameters[0];
        double to = end ?? whole.Parameters[^1];

        // Exporters also state a whole curve as 0 to 1, to its length, or to its number of segments.
        double segments = curve.Type == "IFCCOMPOSITECURVE" ? curve.All(0).Count : 1;
        bool EndsAt(double value) => Math.Abs(to - value) <= ParameterTolerance * value;
        bool isWhole = from == 0 && (EndsAt(1) || EndsAt(segments) || EndsAt(whole.Length));

        // The parameter of a trimmed curve is stated both from 0 and as that of its basis.
        return isWhole || Math.Abs(to - from) >= whole.Span * (1 - ParameterTolerance)
            ? whole.Points
            : whole.Part(Math.Min(from, to), Math.Max(from, to)).Points;
    }

    private static Trimming TrimmingOf(StepEntity curve, int attribute)
    {
        List<string> values = StepEntity.Split(curve[attribute]);
        Vec3? point = values.Find(value => value is ['#', ..]) is { } link ? curve.Follow(link).Coordinates() : null;
        double? parameter = values.Find(value => value is not ['#', ..]) is { } text ? curve.Number(text) : null;

        // Where both are given the point is used, as it does not depend on the unit of angle.
        return point is null && parameter is null ? throw curve.Error("lacks an end") : new(point, parameter);
    }

    private Polyline Read(StepEntity curve, int depth)
    {
        IfcNesting.Check(curve, depth);
        Polyline line = curve.Type switch
        {
            "IFCPOLYLINE" => Straight([.. curve.All(0).Select(point => point.Coordinates())]),
            "IFCINDEXEDPOLYCURVE" => Indexed(curve),
            "IFCLINE" => Trim(curve, new(null, 0), new(null, 1), forward: true, depth),
            "IFCCIRCLE" or "IFCELLIPSE" => Trim(curve, new(null, 0), new(null, 0), forward: true, depth),
            "IFCTRIMMEDCURVE" => Trim(
                curve.Required(0),
                TrimmingOf(curve, 1),
                TrimmingOf(curve, 2),
                !curve.IsFalse(3),
                depth + 1
            ),
            "IFCCOMPOSITECURVE"
            or "IFC2DCOMPOSITECURVE"
            or "IFCCOMPOSITECURVEONSURFACE"
            or "IFCBOUNDARYCURVE"
            or "IFCOUTERBOUNDARYCURVE" => Composite(curve, depth),
            "IFCBSPLINECURVEWITHKNOTS" or "IFCRATIONALBSPLINECURVEWITHKNOTS" or "IFCBEZIERCURVE" or "IFCRATIONALBEZIERCURVE" =>
                splines.Curve(curve),
            "IFCSURFACECURVE" or "IFCINTERSECTIONCURVE" or "IFCSEAMCURVE" => Read(curve.Required(0), depth + 1),
            "IFCPCURVE" when curve.Required(0) is { Type: "IFCPLANE" } plane => Read(curve.Required(1), depth + 1)
                .Transformed(IfcAxes.Placement(plane.Required(0))),
            _ => throw curve.Unsupported(),
        };
        work.AddCorners(line.Points.Length);
        return line.Points.Length >= 2 ? line : throw curve.Error("has fewer than two points");
    }

    private static Polyline Straight(Vec3[] points) => Polyline.Even(points, points.Length - 1);

    private Polyline Indexed(StepEntity curve)
    {
        Vec3[] points = curve.Required(0).CoordinateList();
        Polyline Segment(string segment)
        {
            bool isArc = segment.StartsWith("IFCARCINDEX", StringComparison.OrdinalIgnoreCase);
            Vec3[] picked = curve.Pick(points, StepEntity.Split(segment).FirstOrDefault());
            Polyline part = picked switch
            {
                [var start, var middle, var end] when isArc => Polyline.Even(outlines.Arc(start, middle, end), 1),
                [_, _, ..] => Straight(picked),
                _ => throw curve.Error("has a segment of fewer than two points"),
            };
            work.AddCorners(part.Points.Length);
            return part;
        }
        return StepEntity.Split(curve[1]) is [_, ..] segments ? Polyline.Join(segments.Select(Segment)) : Straight(points);
    }

    private Polyline Composite(StepEntity curve, int depth)
    {
        var parts = new List<Polyline>();
        foreach (StepEntity segment in curve.All(0))
        {
            if (segment.Type == "IFCCURVESEGMENT")
                throw segment.Unsupported();

            Polyline part = Read(segment.Required(2), depth + 1);
            part = segment.IsFalse(1) ? part.Reversed() : part;

            // Some exporters get the sense wrong, which shows where the segments meet.
            bool Meets(Index end) => parts[^1].Points[^1].DistanceTo(part.Points[end]) <= precision.Chord;
            parts.Add(parts.Count > 0 && !Meets(0) && Meets(^1) ? part.Reversed() : part);
        }
        return Polyline.Join(parts);
    }

    private Polyline Trim(StepEntity basis, Trimming start, Trimming end, bool forward, int depth)
    {
        if (basis.Type is "IFCSURFACECURVE" or "IFCINTERSECTIONCURVE" or "IFCSEAMCURVE")
            basis = basis.Required(0);
        return basis.Type switch
        {
            "IFCLINE" => TrimLine(basis, start, end),
            "IFCCIRCLE" or "IFCELLIPSE" => TrimConic(basis, start, end, forward),
            _ => TrimBounded(Read(basis, depth + 1), start, end, forward),
        };
    }

    private static Polyline TrimLine(StepEntity line, Trimming start, Trimming end)
    {
        StepEntity vector = line.Required(1);
        Vec3 step = IfcAxes.Direction(vector.Required(0)) * vector.Number(1);
        Vec3[] ends =
        [
            .. new[] { start, end }.Select(trim => trim.Point ?? line.Required(0).Coordinates() + step * trim.Parameter!.Value),
        ];
        return Polyline.Even(ends, ends[0].DistanceTo(ends[1]) / (step.Length > 0 ? step.Length : 1));
    }

    private Polyline TrimConic(StepEntity conic, Trimming start, Trimming end, bool forward)
    {
        Affine placement = IfcAxes.Placement(conic.Required(0));
        double a = conic.Number(1);
        double b = conic.Number(2, a);
        double Angle(Trimming trim) =>
            trim.Point is { } point && Axes.Inverse(placement) * point is var local
                ? Math.Atan2(local.Y * a, local.X * b)
                : trim.Parameter!.Value * units.Radians;

        double from = Angle(start);
        double sweep = forward ? Angle(end) - from : from - Angle(end);
        sweep -= Math.Tau * Math.Floor(sweep / Math.Tau);

        // Ends that coincide mean the whole curve. A rounded factor for degrees makes 360 of them a little more than a turn.
        bool isStatedAsTurn =
            start.Point is null && Math.Abs(Angle(end) - from) > Math.PI && sweep < ParameterTolerance * Math.Tau;
        if (isStatedAsTurn || sweep * Math.Max(a, b) < precision.Contact / 100)
            sweep = Math.Tau;
        Vec3[] arc = outlines.Arc(a, b, from, forward ? from + sweep : from - sweep);
        return Polyline.Even(arc, sweep / units.Radians).Transformed(placement);
    }

    private Polyline TrimBounded(Polyline whole, Trimming start, Trimming end, bool forward)
    {
        double Parameter(Trimming trim) => trim.Point is { } point ? whole.ParameterOf(point) : trim.Parameter!.Value;
        double from = Parameter(forward ? start : end);
        double to = Parameter(forward ? end : start);
        bool isClosed = whole.Points[0].DistanceTo(whole.Points[^1]) <= precision.Contact;
        Polyline part =
            from < to ? whole.Part(from, to)
            : isClosed ? Polyline.Join([whole.Part(from, double.MaxValue), whole.Part(double.MinValue, to)])
            : whole.Part(to, from).Reversed();
        return forward ? part : part.Reversed();
    }

    /// <summary>An end of a trimmed curve. At least one of the two is given.</summary>
    private readonly record struct Trimming(Vec3? Point, double? Parameter);
}
