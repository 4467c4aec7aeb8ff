using CamPlace.Core.Geometry;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Solids;

/// <summary>The region in which a plane cuts a polyhedron, as loops for the even-odd rule.</summary>
/// <param name="offset">
/// The cut is made this far in front of the plane, so that a face that lies in the plane is clearly on one side.
/// </param>
internal sealed class CrossSection(PlaneGrid plane, double offset, Precision precision, WorkLimit work)
{
    // An edge that is less steep than this counts as running along the plane.
    private const double GrazingSlope = 0.01;

    private readonly List<Point64> crossings = [];

    // The ends of the segments, in pairs.
    private readonly List<Point64> ends = [];

    public Paths64 Of(Polyhedron solid)
    {
        work.AddSteps(solid.Groups.Length);
        Vec3 slopes = Vec3.Max(plane.Normal, -plane.Normal);
        foreach ((Box bounds, Face[] faces) in solid.Groups)
        {
            if (Math.Abs(plane.Height(bounds.Centre)) <= slopes.Dot(bounds.Size) / 2 + 2 * precision.Contact)
                AddSegments(faces);
        }
        work.AddCorners(ends.Count / 2);
        return Loops(solid.IsClosed ? double.PositiveInfinity : precision.Chord / precision.Resolution);
    }

    private static double Distance(Point64 a, Point64 b) => double.Hypot(a.X - b.X, a.Y - b.Y);

    private void AddSegments(Face[] faces)
    {
        work.AddSteps(faces.Sum(face => face.Outline.Length));
        foreach (Face face in faces)
        {
            crossings.Clear();
            AddCrossings(face.Outline);
            foreach (Vec3[] hole in face.Holes)
                AddCrossings(hole);
            if (crossings.Count > 2)
                SortAlongLine();
            for (int i = 0; i + 1 < crossings.Count; i += 2)
            {
                if (crossings[i] != crossings[i + 1])
                    ends.AddRange(crossings[i], crossings[i + 1]);
            }
        }
    }

    private void AddCrossings(Vec3[] loop)
    {
        Vec3 previous = loop[^1];
        bool wasAbove = plane.Height(previous) > offset;
        foreach (Vec3 corner in loop)
        {
            bool isAbove = plane.Height(corner) > offset;

            // Both faces of an edge take its ends in the same order, and so get the very same point.
            if (isAbove != wasAbove)
                crossings.Add(isAbove ? Crossing(previous, corner) : Crossing(corner, previous));
            previous = corner;
            wasAbove = isAbove;
        }
    }

    // A steep edge is cut in the plane itself, so that the faces of a result meet without a gap.
    private Point64 Crossing(Vec3 below, Vec3 above)
    {
        double low = plane.Height(below);
        double rise = plane.Height(above) - low;
        double level = rise < GrazingSlope * below.DistanceTo(above) ? offset : 0;
        return plane.Project(below + (above - below) * Math.Clamp((level - low) / rise, 0, 1));
    }

    private void SortAlongLine()
    {
        Rect64 bounds = Clipper.GetBounds(new Path64(crossings));
        crossings.Sort(bounds.Width > bounds.Height ? (a, b) => a.X.CompareTo(b.X) : (a, b) => a.Y.CompareTo(b.Y));
    }

    /// <summary>Chains the segments. One that ends in a gap of the shell goes on at the nearest loose end.</summary>
    private Paths64 Loops(double maxGap)
    {
        int[] partners = Partners(maxGap);
        bool[] visited = new bool[ends.Count];
        var loops = new Paths64();
        for (int start = 0; start < ends.Count; start += 2)
        {
            if (visited[start])
                continue;

            var loop = new Path64();
            int end = start;
            for (; end >= 0 && !visited[end]; end = partners[end ^ 1])
            {
                visited[end] = true;
                visited[end ^ 1] = true;
                loop.Add(ends[end]);
                loop.Add(ends[end ^ 1]);
            }
            if (end == start)
                loops.Add(Clipper.StripDuplicates(loop, isClosedPath: true));
        }
        return loops;
    }

    /// <summary>For each end, the end that it is joined to, or -1.</summary>
    private int[] Partners(double maxGap)
    {
        int[] partners = new int[ends.Count];
        Array.Fill(partners, -1);
        void Join(int a, int b)
        {
            partners[a] = b;
            partners[b] = a;
        }

        var loose = new Dictionary<(long, long), int>();
        for (int end = 0; end < ends.Count; end++)
        {
            if (loose.Remove((ends[end].X, ends[end].Y), out int other))
                Join(end, other);
            else
                loose[(ends[end].X, ends[end].Y)] = end;
        }
        if (loose.Count == 0)
            return partners;

        work.AddCorners((long)loose.Count * loose.Count / 2);
        IEnumerable<(int, int)> gaps =
            from a in loose.Values
            from b in loose.Values
            where a < b && Distance(ends[a], ends[b]) <= maxGap
            orderby Distance(ends[a], ends[b])
            select (a, b);
        foreach ((int a, int b) in gaps)
        {
            if (partners[a] < 0 && partners[b] < 0)
                Join(a, b);
        }
        return partners;
    }
}
