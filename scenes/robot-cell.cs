// Makes robot-cell.obj: a closed room of 5 x 6 x 3 m with furniture, a person and a robot arm. Metres, Z up.
// From the repository root: dotnet run scenes/robot-cell.cs -- scenes/robot-cell.obj
#:property PublishAot=false

using System.Numerics;
using System.Text;

var obj = new ObjBuilder();
Room();
Furniture();
Robot(foot: new(2.5f, 3.6f, 0.7f));
Person(Matrix4x4.CreateRotationZ(float.DegreesToRadians(55)) * Matrix4x4.CreateTranslation(1.6f, 2.0f, 0));
File.WriteAllText(args is [var path] ? path : "robot-cell.obj", obj.ToString());

void Room()
{
    obj.Begin("floor").Face(new(0, 0, 0), new(5, 0, 0), new(5, 6, 0), new(0, 6, 0));
    obj.Begin("ceiling").Face(new(0, 0, 3), new(0, 6, 3), new(5, 6, 3), new(5, 0, 3));
    obj.Begin("wall_south").Face(new(0, 0, 0), new(0, 0, 3), new(5, 0, 3), new(5, 0, 0));
    obj.Begin("wall_east").Face(new(5, 0, 0), new(5, 0, 3), new(5, 6, 3), new(5, 6, 0));
    obj.Begin("wall_north").Face(new(5, 6, 0), new(5, 6, 3), new(0, 6, 3), new(0, 6, 0));
    obj.Begin("wall_west").Face(new(0, 6, 0), new(0, 6, 3), new(0, 0, 3), new(0, 0, 0));
    obj.Begin("door").Box(new(0.5f, 0, 0), new(1.45f, 0.04f, 2.1f))
        .Rod(new(1.25f, 0.07f, 1.05f), new(1.38f, 0.07f, 1.05f), 0.012f);
    obj.Begin("truss").Box(new(0, 2.95f, 2.75f), new(5, 3.05f, 2.85f));
}

void Furniture()
{
    Table("workbench", new(1.9f, 2.5f, 0.85f), new(3.3f, 3.1f, 0.9f));
    obj.Begin("workpiece").Box(new(2.1f, 2.7f, 0.9f), new(2.4f, 2.9f, 1.0f));
    obj.Begin("pedestal").Box(new(2.25f, 3.35f, 0), new(2.75f, 3.85f, 0.7f));
    Table("conveyor", new(1.4f, 4.4f, 0.68f), new(5, 4.9f, 0.8f));
    foreach (float x in (float[])[1.8f, 3.0f, 4.2f])
        obj.Box(new(x, 4.5f, 0.8f), new(x + 0.35f, 4.8f, 1.02f));

    Table("shelf", new(0.02f, 3.2f, 1.97f), new(0.52f, 5.2f, 2));
    foreach (float z in (float[])[0.2f, 0.8f, 1.4f])
    {
        obj.Box(new(0.02f, 3.2f, z), new(0.52f, 5.2f, z + 0.03f))
            .Box(new(0.08f, 3.3f + z, z + 0.03f), new(0.46f, 3.7f + z, z + 0.3f));
    }

    obj.Begin("cabinet").Box(new(4.4f, 0.3f, 0), new(5, 1.3f, 1.9f));
    obj.Begin("pallet").Box(new(2.6f, 0.3f, 0), new(3.8f, 1.1f, 0.14f));
    obj.Box(new(2.65f, 0.35f, 0.14f), new(3.75f, 1.05f, 0.55f)).Box(new(3.2f, 0.35f, 0.55f), new(3.75f, 1.05f, 0.95f));

    obj.Begin("fence_panel").Face(new(3.9f, 2.3f, 0.15f), new(3.9f, 4.2f, 0.15f), new(3.9f, 4.2f, 1.8f), new(3.9f, 2.3f, 1.8f));
    obj.Begin("fence_posts");
    foreach (float y in (float[])[2.3f, 3.25f, 4.2f])
        obj.Box(new(3.875f, y - 0.025f, 0), new(3.925f, y + 0.025f, 1.85f));
}

// A top from min to max, on a leg at each corner.
void Table(string name, Vector3 min, Vector3 max)
{
    const float Leg = 0.05f;
    obj.Begin(name).Box(min, max);
    foreach (float x in (float[])[min.X, max.X - Leg])
    {
        foreach (float y in (float[])[min.Y, max.Y - Leg])
            obj.Box(new(x, y, 0), new(x + Leg, y + Leg, min.Z));
    }
}

// Six axes and a gripper, reaching over the workbench. Its own X points along the reach.
void Robot(Vector3 foot)
{
    obj.Frame = Matrix4x4.CreateRotationZ(float.DegreesToRadians(-80)) * Matrix4x4.CreateTranslation(foot);
    Vector3 side = new(0, 0.14f, 0), shoulder = new(0, 0, 0.24f), elbow = new(0.14f, 0, 0.88f), wrist = new(0.74f, 0, 0.7f);
    Vector3 Down(float distance) => wrist - Vector3.UnitZ * distance;

    obj.Begin("robot_base").Rod(default, new(0, 0, 0.03f), 0.15f).Rod(new(0, 0, 0.03f), new(0, 0, 0.14f), 0.11f);
    obj.Begin("robot_shoulder").Rod(new(0, 0, 0.14f), new(0, 0, 0.34f), 0.1f).Rod(shoulder, shoulder + 1.7f * side, 0.095f);
    obj.Begin("robot_upper_arm").Limb(shoulder + side, elbow + side, 0.07f, 0.06f)
        .Rod(elbow - side / 2, elbow + 1.6f * side, 0.08f);
    obj.Begin("robot_forearm").Limb(elbow, wrist, 0.055f, 0.042f);
    obj.Begin("robot_wrist").Rod(wrist - side / 2, wrist + side / 2, 0.055f).Rod(wrist, Down(0.16f), 0.045f);
    obj.Begin("robot_gripper").Box(Down(0.21f) - new Vector3(0.07f, 0.03f, 0), Down(0.16f) + new Vector3(0.07f, 0.03f, 0));
    foreach (float x in (float[])[-0.06f, 0.045f])
        obj.Box(Down(0.31f) + new Vector3(x, -0.015f, 0), Down(0.21f) + new Vector3(x + 0.015f, 0.015f, 0));
}

// 1.77 m tall, in mid-step with one hand held out. Its own X points ahead.
void Person(Matrix4x4 frame)
{
    obj.Begin("person").Frame = frame;
    obj.Ellipsoid(new(0.015f, 0, 1.655f), new(0.1f, 0.08f, 0.115f))
        .Limb(new(0.1f, 0, 1.66f), new(0.115f, 0, 1.635f), 0.01f, 0.014f);
    obj.Limb(new(0, 0, 1.46f), new(0.005f, 0, 1.58f), 0.055f, 0.048f)
        .Limb(new(0, -0.17f, 1.42f), new(0, 0.17f, 1.42f), 0.065f, 0.065f);
    obj.Ellipsoid(new(0.005f, 0, 1.27f), new(0.12f, 0.18f, 0.23f)).Ellipsoid(new(0, 0, 1.02f), new(0.115f, 0.17f, 0.19f));

    Arm(new(0, 0.2f, 1.41f), new(-0.04f, 0.25f, 1.12f), new(0.03f, 0.26f, 0.88f));
    Arm(new(0, -0.2f, 1.41f), new(0.13f, -0.24f, 1.15f), new(0.38f, -0.2f, 1.13f));
    Leg(new(0, 0.09f, 0.93f), new(0.12f, 0.1f, 0.51f), new(0.15f, 0.11f, 0.09f));
    Leg(new(0, -0.09f, 0.93f), new(-0.04f, -0.1f, 0.5f), new(-0.17f, -0.11f, 0.09f));

    void Arm(Vector3 shoulder, Vector3 elbow, Vector3 wrist) => obj
        .Limb(shoulder, elbow, 0.052f, 0.042f).Limb(elbow, wrist, 0.042f, 0.028f)
        .Limb(wrist, wrist + 0.11f * Vector3.Normalize(wrist - elbow), 0.027f, 0.036f);

    void Leg(Vector3 hip, Vector3 knee, Vector3 ankle) => obj
        .Limb(hip, knee, 0.088f, 0.06f).Limb(knee, ankle, 0.06f, 0.04f)
        .Ellipsoid(ankle + new Vector3(0.06f, 0, -0.045f), new(0.13f, 0.05f, 0.045f));
}

/// <summary>Writes simple solids as OBJ text.</summary>
internal sealed class ObjBuilder
{
    private const int Sides = 20, Rings = 12;

    private readonly StringBuilder text = new("# A robot cell, made by robot-cell.cs. Metres, Z up.\n");
    private int vertices;

    /// <summary>Moves all that is added from now on.</summary>
    public Matrix4x4 Frame { get; set; } = Matrix4x4.Identity;

    public ObjBuilder Begin(string name) => Line($"o {name}");

    public ObjBuilder Face(params Vector3[] corners) => Add(corners, [[.. Enumerable.Range(0, corners.Length)]]);

    public ObjBuilder Box(Vector3 min, Vector3 max) => Add(
        Enumerable.Range(0, 8).Select(i => min + (max - min) * new Vector3(i & 1, i >> 1 & 1, i >> 2)),
        [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]]);

    public ObjBuilder Rod(Vector3 from, Vector3 to, float radius) =>
        Lathe(Along(from, to), [new(0, 0), new(radius, 0), new(radius, (to - from).Length()), new(0, (to - from).Length())]);

    /// <summary>A tapered rod with round ends.</summary>
    public ObjBuilder Limb(Vector3 from, Vector3 to, float fromRadius, float toRadius) => Lathe(Along(from, to),
    [
        .. Arc(0, Rings / 2).Select(point => point * fromRadius),
        .. Arc(Rings / 2, Rings).Select(point => point * toRadius + new Vector2(0, (to - from).Length())),
    ]);

    public ObjBuilder Ellipsoid(Vector3 centre, Vector3 radii) =>
        Lathe(Matrix4x4.CreateScale(radii) * Matrix4x4.CreateTranslation(centre), [.. Arc(0, Rings)]);

    public override string ToString() => text.ToString();

    // Points of a half circle, from its south pole (ring 0) to its north pole.
    private static IEnumerable<Vector2> Arc(int first, int last) =>
        Enumerable.Range(first, last - first + 1)
            .Select(ring => new Vector2(float.SinPi((float)ring / Rings), -float.CosPi((float)ring / Rings)));

    private static Matrix4x4 Along(Vector3 from, Vector3 to) => Matrix4x4.CreateWorld(from, from - to, new(0.6f, 0.7f, 0.1f));

    // Turns a profile of (radius, z) about Z. Its first and last points are on the axis.
    private ObjBuilder Lathe(Matrix4x4 place, Vector2[] profile)
    {
        Vector3 Point(Vector2 p, int side) =>
            new(p.X * float.CosPi(2f * side / Sides), p.X * float.SinPi(2f * side / Sides), p.Y);
        int Index(int ring, int side) => ring == 0 ? 0 : 1 + (ring - 1) * Sides + (ring == profile.Length - 1 ? 0 : side % Sides);

        return Add(
            profile.SelectMany(
                p => Enumerable.Range(0, p.X == 0 ? 1 : Sides).Select(side => Vector3.Transform(Point(p, side), place))),
            from ring in Enumerable.Range(0, profile.Length - 1)
            from side in Enumerable.Range(0, Sides)
            let corners = new[] { Index(ring, side), Index(ring, side + 1), Index(ring + 1, side + 1), Index(ring + 1, side) }
            select corners.Distinct().ToArray());
    }

    private ObjBuilder Add(IEnumerable<Vector3> points, IEnumerable<int[]> faces)
    {
        int first = vertices + 1;
        foreach (Vector3 p in points.Select(point => Vector3.Transform(point, Frame)))
        {
            Line(FormattableString.Invariant($"v {Round(p.X)} {Round(p.Y)} {Round(p.Z)}"));
            vertices++;
        }
        foreach (int[] face in faces)
            Line($"f {string.Join(' ', face.Select(index => first + index))}");
        return this;

        static double Round(float coordinate) => Math.Round((double)coordinate, 4) + 0.0;
    }

    private ObjBuilder Line(string line)
    {
        text.Append(line).Append('\n');
        return this;
    }
}
