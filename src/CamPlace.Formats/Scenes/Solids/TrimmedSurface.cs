using CamPlace.Core.Geometry;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Solids;

/// <summary>
/// Meshes the part of a curved surface that loops in space bound. The loops are carried into the surface's (u, v) plane and
/// clipped to each cell there.
/// </summary>
internal sealed class TrimmedSurface(GridSurface surface, WorkLimit work)
{
    private const long StepsPerCell = 1 << 20;

    // How near to an edge a corner counts as on it, in cells.
    private const double OnEdge = 4.0 / StepsPerCell;

    // A loop that leaves a pole this near to where it came has gone right round, along a seam.
    private const double MinPoleCells = 0.05;

    private readonly PlaneGrid plane = new(default, Vec3.UnitZ, 1.0 / StepsPerCell);
    private readonly List<(Corner From, Corner To)> edges = [];

    /// <summary>How far the bounds were found to lie from the surface, at most.</summary>
    public double Miss { get; private set; }

    /// <param name="bounds">With the face to their left. None, or a lone point, means all of the surface.</param>
    /// <returns>Triangles that are wound as the bounds are, even if those run the wrong way round.</returns>
    public List<Face> Faces(IReadOnlyList<Vec3[]> bounds)
    {
        List<Loop> loops = [.. bounds.Select(Unwrap).Where(loop => loop.Places.Count > 2)];
        bool isWhole = bounds.All(bound => bound.Length <= 1);
        Paths64 region = isWhole ? Cells(0, 0, surface.Cells(0), surface.Cells(1)) : Region(loops);

        var triangulation = new Triangulation(new(MetresPerUnit: 1), work);
        var corners = new List<Vec3>();
        for (int u = 0; u < surface.Cells(0); u++)
        {
            work.AddSteps(region.Sum(loop => loop.Count));
            Paths64 column = PlaneGrid.Intersect(region, Cells(u, 0, u + 1, surface.Cells(1)));
            for (int v = 0; v < surface.Cells(1) && column.Count > 0; v++)
            {
                work.AddCorners(column.Sum(loop => loop.Count));
                foreach (Face face in plane.Faces(PlaneGrid.Intersect(column, Cells(u, v, u + 1, v + 1))))
                    triangulation.Add(face, corners);
            }
        }
        Dictionary<Vec3, Vec3> points = corners.Distinct().ToDictionary(place => place, InSpace);
        List<Face> faces = [.. corners.Select(place => points[place]).Chunk(3).Select(triangle => new Face(triangle))];
        bool runClockwise =
            loops.TrueForAll(loop => loop.Advance == default) && loops.Sum(loop => Face.AreaOf([.. loop.Places]).Z) < 0;
        return runClockwise ? faces.ConvertAll(face => face.Flipped()) : faces;
    }

    private static Paths64 Cells(int left, int bottom, int right, int top) =>
        PlaneGrid.Rectangle(left * StepsPerCell, bottom * StepsPerCell, right * StepsPerCell, top * StepsPerCell);

    /// <summary>A corner on a bound goes onto that bound's own edge, so that neighbouring faces meet without a gap.</summary>
    private Vec3 InSpace(Vec3 place)
    {
        work.AddSteps(edges.Count);
        foreach ((Corner from, Corner to) in edges)
        {
            Vec3 near = Nearest(place, (from.Place + to.Place) / 2);
            double share = Polyline.NearestShare(from.Place, to.Place, near);
            if (near.DistanceTo(from.Place + (to.Place - from.Place) * share) <= OnEdge)
                return from.Point + (to.Point - from.Point) * share;
        }
        return surface.At(place);
    }

    /// <summary>The same place, moved by whole turns of a closed surface to lie nearest to another.</summary>
    private Vec3 Nearest(Vec3 place, Vec3 other)
    {
        for (int axis = 0; axis < 2; axis++)
        {
            if (surface.IsClosed(axis))
                place = place.With(axis, other[axis] + Math.IEEERemainder(place[axis] - other[axis], surface.Cells(axis)));
        }
        return place;
    }

    /// <summary>Carries a loop into the plane without a jump at the seam of a closed surface.</summary>
    private Loop Unwrap(Vec3[] bound)
    {
        work.AddSteps(bound.Length * surface.PointCount);
        Corner[] corners = [.. bound.Select(point => new Corner(surface.Locate(point), point))];
        Miss = corners.Select(corner => surface.At(corner.Place).DistanceTo(corner.Point)).Append(Miss).Max();
        int PoleAxis(Corner corner) => Enumerable.Range(0, 2).FirstOrDefault(axis => surface.IsPole(corner.Place, axis), -1);
        int[] poles = Array.ConvertAll(corners, PoleAxis);
        int start = Array.IndexOf(poles, -1);
        if (start < 0)
            return new([], default);

        List<Corner> path = [corners[start]];
        for (int i = start + 1; i <= start + corners.Length; i++)
        {
            Corner corner = corners[i % corners.Length];
            if (poles[i % corners.Length] is >= 0 and var axis)
                path.AddRange(AlongPole(path[^1], corner, corners[(i + 1) % corners.Length], axis));
            else
                path.Add(corner with { Place = Nearest(corner.Place, path[^1].Place) });
        }
        edges.AddRange(path.Zip(path.Skip(1)));
        return new(path.ConvertAll(corner => corner.Place), (path[^1].Place - path[0].Place).Round(0));
    }

    /// <summary>A pole is a whole side of the plane. The loop runs along it, with the face to its left.</summary>
    private Corner[] AlongPole(Corner before, Corner pole, Corner after, int axis)
    {
        double from = before.Place[axis];
        double to = after.Place[axis];
        if (surface.IsClosed(axis))
        {
            int turn = surface.Cells(axis);
            int direction = (pole.Place[1 - axis] < before.Place[1 - axis]) == (axis == 0) ? 1 : -1;
            double way = direction * (to - from);
            to = from + direction * (way - turn * Math.Floor((way - MinPoleCells) / turn));
        }
        return [pole with { Place = pole.Place.With(axis, from) }, pole with { Place = pole.Place.With(axis, to) }];
    }

    /// <summary>The loops with their copies a turn apart, which cover the grid however the loops cross its seams.</summary>
    private Paths64 Region(List<Loop> loops)
    {
        List<List<Vec3>> outlines = [.. loops.Where(loop => loop.Advance == default).Select(loop => loop.Places)];
        outlines.AddRange(Band([.. loops.Where(loop => loop.Advance != default)]));
        var copies = new Paths64();
        foreach (List<Vec3> outline in outlines)
        {
            Box box = Box.Around(outline);
            foreach (Vec3 shift in Shifts(box, 0).SelectMany(u => Shifts(box, 1).Select(v => new Vec3(u, v, 0))))
            {
                work.AddCorners(outline.Count);
                copies.Add(plane.Project(outline.Select(place => place + shift)));
            }
        }
        return PlaneGrid.Intersect(copies, Cells(0, 0, surface.Cells(0), surface.Cells(1)));
    }

    private IEnumerable<double> Shifts(Box box, int axis)
    {
        if (!surface.IsClosed(axis))
            return [0];
        double turn = surface.Cells(axis);
        int first = (int)Math.Floor(box.Min[axis] / turn);
        return Enumerable.Range(first, (int)Math.Floor(box.Max[axis] / turn) - first + 1).Select(turns => -turns * turn);
    }

    /// <summary>
    /// Closes the loops that run right round the surface, such as the two rims of a tube, against one line. By the even-odd
    /// rule that leaves the band between two rims, or the cap to the left of one.
    /// </summary>
    private IEnumerable<List<Vec3>> Band(Loop[] rims)
    {
        if (rims.Length == 0)
            return [];

        int along = rims[0].Advance.X != 0 ? 0 : 1;
        int across = 1 - along;
        bool isLeftHigher = rims[0].Advance[along] > 0 == (along == 0);
        double line = isLeftHigher ? surface.Cells(across) : 0;
        if (rims.Length == 2 && surface.IsClosed(across))
        {
            // On a torus there are two bands between two rims.
            line = rims[0].Places[0][across];
            if (rims[1].Places[0][across] > line != isLeftHigher)
            {
                Vec3 turn = default(Vec3).With(across, isLeftHigher ? surface.Cells(across) : -surface.Cells(across));
                rims[1] = rims[1] with { Places = rims[1].Places.ConvertAll(place => place + turn) };
            }
        }
        return rims.Select(rim =>
            (List<Vec3>)[.. rim.Places, rim.Places[^1].With(across, line), rim.Places[0].With(across, line)]
        );
    }

    private readonly record struct Corner(Vec3 Place, Vec3 Point);

    /// <param name="Advance">From its start to its end: zero, unless it runs right round the surface.</param>
    private sealed record Loop(List<Vec3> Places, Vec3 Advance);
}
