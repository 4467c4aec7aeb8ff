using System.Numerics;

namespace CamPlace.Benchmarks;

/// <summary>A building of like rooms, joined by doorways, each with racks of goods and some people.</summary>
internal static class FactoryFloor
{
    private const float Side = 12,
        Height = 4.4f,
        Wall = 0.2f,
        Door = 1.6f;

    /// <summary>5 million triangles, 5 million voxels and 60 cameras.</summary>
    public static (int X, int Y) Large => (6, 5);

    /// <summary>Writes the scene and its config, and returns the config's path.</summary>
    public static string Write(string folder, (int X, int Y) rooms)
    {
        Directory.CreateDirectory(folder);
        var random = new Random(1);
        var size = new Vector3(rooms.X * Side, rooms.Y * Side, Height);
        using (var obj = new ObjFile(Path.Combine(folder, "factory.obj")))
        {
            obj.Object("shell");
            obj.Box(Vector3.Zero, size);
            for (int room = 0; room < rooms.X * rooms.Y; room++)
                Furnish(obj, room, new Vector3(room % rooms.X, room / rooms.X, 0) * Side, random);
        }

        string config = Path.Combine(folder, "factory.yaml");
        File.WriteAllText(
            config,
            $$"""
            scene: {units: m, up: z, parts: [{file: factory.obj}], dynamic: ["person*"]}
            region: {min: [0, 0, 0], max: [{{size.X}}, {{size.Y}}, 3], voxels: [{{rooms.X * 84}}, {{rooms.Y * 84}}, 24]}
            cameras:
              count: {{2 * rooms.X * rooms.Y}}
              pitch_deg: [-90, 0]
              mount:
                box: {min: [0.3, 0.3, 4], max: [{{size.X - 0.3f}}, {{size.Y - 0.3f}}, 4]}

            """
        );
        return config;
    }

    private static void Furnish(ObjFile obj, int room, Vector3 corner, Random random)
    {
        obj.Object($"walls{room}");
        foreach ((Vector3 along, Vector3 across) in new[] { (Vector3.UnitX, Vector3.UnitY), (Vector3.UnitY, Vector3.UnitX) })
        {
            float leaf = (Side - Door) / 2;
            obj.Box(corner, along * leaf + across * Wall + Vector3.UnitZ * Height);
            obj.Box(corner + along * (leaf + Door), along * leaf + across * Wall + Vector3.UnitZ * Height);
            obj.Box(corner + along * leaf + Vector3.UnitZ * 2.2f, along * Door + across * Wall + Vector3.UnitZ * (Height - 2.2f));
        }

        obj.Object($"racks{room}");
        for (int rack = 0; rack < 4; rack++)
            Rack(obj, corner + new Vector3(2, 1.6f + 2.7f * rack, 0), random);

        for (int person = 0; person < 3; person++)
        {
            obj.Object($"person{room}_{person}");
            Vector3 feet = corner + new Vector3(1 + 10 * random.NextSingle(), 3.35f + 2.7f * person, 0);
            obj.Ellipsoid(feet + new Vector3(0, 0, 1.65f), new(0.1f, 0.1f, 0.13f), 40);
            obj.Ellipsoid(feet + new Vector3(0, 0, 1.15f), new(0.24f, 0.14f, 0.4f), 40);
            foreach (float side in new[] { -0.1f, 0.1f })
                obj.Ellipsoid(feet + new Vector3(side, 0, 0.45f), new(0.09f, 0.09f, 0.45f), 40);
        }
    }

    private static void Rack(ObjFile obj, Vector3 corner, Random random)
    {
        for (int post = 0; post < 10; post++)
            obj.Box(corner + new Vector3(post / 2 * 2, post % 2 * 0.75f, 0), new(0.05f, 0.05f, 2.4f));
        for (int shelf = 0; shelf < 4; shelf++)
        {
            Vector3 board = corner + Vector3.UnitZ * (0.1f + 0.6f * shelf);
            obj.Box(board, new(8, 0.8f, 0.04f));
            for (int place = 0; place < 10; place++)
            {
                float radius = 0.12f + 0.13f * random.NextSingle();
                obj.Ellipsoid(board + new Vector3(0.4f + 0.8f * place, 0.4f, 0.04f + radius), new(radius), 20);
            }
        }
    }
}
