using CamPlace.Core.Geometry;

namespace CamPlace.Formats.Scenes.Solids;

/// <summary>Turns the faces of a shell outward. Exporters write some shells inside out, and some with mixed faces.</summary>
internal static class Winding
{
    /// <summary>For faces that already agree with their neighbours.</summary>
    public static List<Face> Outward(List<Face> faces)
    {
        faces.RemoveAll(face => face.Outline.Length < 3);
        double volume = faces.Sum(face => face.Area.Dot(face.Outline[0] - faces[0].Outline[0]));
        return volume < 0 ? faces.ConvertAll(face => face.Flipped()) : faces;
    }

    /// <summary>Winds each connected set of faces as most of it is wound, so that a cavity keeps facing inward.</summary>
    public static List<Face> Consistent(IReadOnlyList<Face> faces)
    {
        List<(int Face, bool Agrees)>[] neighbours = Neighbours(faces);
        bool?[] flips = new bool?[faces.Count];
        List<Face> wound = [.. faces];
        for (int seed = 0; seed < faces.Count; seed++)
        {
            if (flips[seed] is not null)
                continue;

            flips[seed] = false;
            List<int> connected = [seed];
            for (int i = 0; i < connected.Count; i++)
            {
                foreach ((int other, bool agrees) in neighbours[connected[i]].Where(next => flips[next.Face] is null))
                {
                    flips[other] = flips[connected[i]] == agrees;
                    connected.Add(other);
                }
            }
            bool ofMost = 2 * connected.Count(face => flips[face] == true) > connected.Count;
            foreach (int face in connected.Where(face => flips[face] != ofMost))
                wound[face] = faces[face].Flipped();
        }
        return wound;
    }

    /// <summary>Two faces agree if they run along their edge in opposite directions. An edge of more says nothing.</summary>
    private static List<(int Face, bool Agrees)>[] Neighbours(IReadOnlyList<Face> faces)
    {
        IEnumerable<((Vec3, Vec3) Edge, int Face, bool Ascends)> uses =
            from face in Enumerable.Range(0, faces.Count)
            from loop in faces[face].Loops
            from i in Enumerable.Range(0, loop.Length)
            let a = loop[i]
            let b = loop[(i + 1) % loop.Length]
            let ascends = (a.X, a.Y, a.Z).CompareTo((b.X, b.Y, b.Z)) < 0
            select (ascends ? (a, b) : (b, a), face, ascends);

        List<(int, bool)>[] neighbours = [.. faces.Select(_ => new List<(int, bool)>())];
        foreach (var edge in uses.GroupBy(use => use.Edge))
        {
            if (edge.ToArray() is not [var first, var second])
                continue;
            neighbours[first.Face].Add((second.Face, first.Ascends != second.Ascends));
            neighbours[second.Face].Add((first.Face, first.Ascends != second.Ascends));
        }
        return neighbours;
    }
}
