// A game's use of the package. After `make csharp`, from the top of the project:
//
//     dotnet build examples/csharp --source $PWD/build/csharp --artifacts-path build/game
//     dotnet build/game/bin/Game/debug/Game.dll examples/temple.yaml 7
using System;
using System.IO;
using System.Linq;
using Levelpipe;

if (args.Length != 2 || !ulong.TryParse(args[1], out ulong seed))
{
    Console.Error.WriteLine("usage: Game LEVEL SEED");
    return (int)Status.BadInput;
}

try
{
    string text = File.ReadAllText(args[0]);
    using Level level = Level.Read(text, args[0]);
    using var generator = new Generator(level);
    using Layout layout = await generator.RunAsync(seed);
    foreach (Room room in layout.Rooms.Where(room => !room.IsCorridor))
        Console.WriteLine($"room {room.Id}: {room.Shape} at {room.At}");

    // A pipeline does whatever the programs do.
    using var pipeline = new Pipeline();
    pipeline.AddInput(args[0], text).Add("layout-anneal").Set("seed", seed).Add("layout-keys").Visit(keyed =>
    {
        foreach (Piece key in keyed.Keys)
            Console.WriteLine($"key {key.Name} in {key.Room}");
    });
    await pipeline.RunAsync();
    return 0;
}
catch (LevelpipeException failure)
{
    Console.Error.WriteLine(failure.Message);
    return (int)failure.Status;
}
