using CamPlace.Core.Geometry;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes.Solids;

/// <summary>Makes polyhedra by moving a profile. A sweep that tapers has a last profile with as many corners.</summary>
internal sealed class Sweeps(Precision precision, WorkLimit work)
{
    // The cosine of half the sharpest bend that is mitred. The mitre of a sharper one would reach far out.
    public const double MinMitreCosine = 0.2;

    /// <summary>Gives the ends of a taper as many corners, by repeating some: a wider circle has more.</summary>
    public static (Profile First, Profile Last) Matched(Profile first, Profile last)
    {
        static Vec3[] Stretched(Vec3[] loop, Vec3[] other) =>
            loop.Length >= other.Length ? loop : [.. other.Select((_, i) => loop[(long)i * loop.Length / other.Length])];
        static Face To(Face face, Face other) =>
            new(Stretched(face.Outline, other.Outline), [.. face.Holes.Zip(other.Holes, Stretched)]);
        return first == last
            ? (first, last)
            : (first with { Face = To(first.Face, last.Face) }, last with { Face = To(last.Face, first.Face) });
    }

    public Polyhedron Extrude(Profile first, Profile last, Vec3 shift) =>
        Loft(2, first, i => i == 0 ? first.Face : last.Face.Select(corner => corner + shift), isRing: false);

    public Polyhedron Revolve(Profile first, Profile last, Vec3 point, Vec3 axis, double radians)
    {
        double radius = first.Face.Outline.Concat(last.Face.Outline).Max(corner => (corner - point).Cross(axis).Length);
        double[] angles = precision.Angles(radius, 0, Math.Clamp(radians, -Math.Tau, Math.Tau));
        bool isRing = first == last && (Math.Tau - Math.Abs(radians)) * radius < precision.Chord;
        Face Station(int i)
        {
            Affine turn = Axes.Rotation(point, axis, angles[i]);
            double share = (double)i / (angles.Length - 1);
            Vec3[][] loops =
            [
                .. first.Face.Loops.Zip(last.Face.Loops, (a, b) => a.Zip(b, (p, q) => turn * (p + (q - p) * share)).ToArray()),
            ];
            return new(loops[0], loops[1..]);
        }
        return Loft(isRing ? angles.Length - 1 : angles.Length, first, Station, isRing);
    }

    /// <summary>Moves a profile along a path, square to it and with mitred bends.</summary>
    /// <param name="path">At least two points, each apart from the one before.</param>
    /// <param name="reference">Where the profile's X points, given a place and the tangent. Null twists it least.</param>
    public Polyhedron Follow(Profile profile, Vec3[] path, Func<Vec3, Vec3, Vec3>? reference)
    {
        Vec3[] tangents = [.. path.Skip(1).Zip(path, (to, from) => (to - from).Normalized())];
        bool isClosed = path.Length > 3 && path[0].DistanceTo(path[^1]) < precision.Contact;
        Affine frame = Axes.Around(tangents[0]);
        Face Station(int i)
        {
            Vec3 before = i > 0 ? tangents[i - 1] : tangents[isClosed ? ^1 : 0];
            Vec3 after = i < tangents.Length ? tangents[i] : tangents[isClosed ? 0 : ^1];
            Vec3 bisector = (before + after).Length > 2 * MinMitreCosine ? (before + after).Normalized() : before;

            // Reflection in the mitre's plane carries the frame from one segment to the next.
            Vec3 carried = frame.X - bisector * (2 * frame.X.Dot(bisector));
            int segment = Math.Min(i, tangents.Length - 1);
            Vec3 tangent = tangents[segment];
            Vec3 middle = (path[segment] + path[segment + 1]) / 2;
            Vec3 x = reference?.Invoke(middle, tangent) ?? (i == segment && i > 0 ? carried : frame.X);
            frame = Axes.Around(tangent, x);
            double slant = tangent.Dot(bisector);
            return profile.Face.Select(corner =>
            {
                Vec3 offset = frame.Direction(corner);
                return path[i] + (slant > MinMitreCosine ? offset - tangent * (offset.Dot(bisector) / slant) : offset);
            });
        }
        return Loft(path.Length, profile, Station, isRing: false);
    }

    /// <summary>Joins the corners of each station to those of the next. The stations are asked for in order.</summary>
    private Polyhedron Loft(int count, Profile profile, Func<int, Face> station, bool isRing)
    {
        work.AddCorners((long)count * profile.Face.CornerCount * 2);
        Face[] stations = [.. Enumerable.Range(0, count).Select(station)];
        var faces = new List<Face>();
        for (int i = 0; i < (isRing ? count : count - 1); i++)
        {
            foreach ((Vec3[] from, Vec3[] to) in stations[i].Loops.Zip(stations[(i + 1) % count].Loops))
            {
                for (int a = 0; a < (profile.Form == ProfileForm.OpenCurve ? from.Length - 1 : from.Length); a++)
                {
                    int b = (a + 1) % from.Length;
                    faces.Add(new(from[a], from[b], to[b], to[a]));
                }
            }
        }
        if (profile.Form == ProfileForm.Area && !isRing)
            faces.AddRange(stations[0].Flipped(), stations[^1]);
        return new(Winding.Outward(faces), profile.Form == ProfileForm.Area) { IsOutward = true };
    }
}
