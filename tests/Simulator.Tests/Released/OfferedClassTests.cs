using YardController.Hal;
using YardController.Simulator.Rig;

namespace YardController.Simulator.Tests.Released;

/// <summary>The build holds every line of PublicAPI.Shipped.txt. These are the two breaks that such a list cannot show.</summary>
[TestClass]
public sealed class OfferedClassTests
{
    [TestMethod]
    [DataRow(typeof(IBoard), "hal.txt")]
    [DataRow(typeof(IOperator), "simulator.txt")]
    public void NoOfferedInterfaceAsksMoreOfThoseWhoImplementIt(Type anOffered, string baseline)
    {
        string[] lines = File.ReadAllLines(Path.Combine(AppContext.BaseDirectory, "offered", baseline));
        Type[] interfaces = [.. anOffered.Assembly.GetExportedTypes().Where(type => type.IsInterface && lines.Contains(type.FullName))];
        Assert.Contains(anOffered, interfaces);
        Sample.ExpectNone(
            from type in interfaces
            let asked = type.GetInterfaces().Append(type).SelectMany(face => face.GetMethods()).Count(method => method.IsAbstract)
            let offered = lines.Count(line => line.StartsWith($"{type.FullName}.", StringComparison.Ordinal))
            where asked > offered
            select $"{type.Name} has {asked} members to implement, and had {offered}. Put the new ones in a new interface.");
    }

    [TestMethod]
    [DataRow(typeof(SimulatedBoard), typeof(IBoard))]
    [DataRow(typeof(SimulatedSerialLine), typeof(ISerialLine))]
    [DataRow(typeof(MemoryStorage), typeof(IStorage))]
    [DataRow(typeof(ConsoleOperator), typeof(IOperator))]
    public void AnOfferedClassKeepsItsInterface(Type offered, Type face) => Assert.Contains(face, offered.GetInterfaces());
}
