import { BlockList, isIP } from 'node:net';
import { toInt } from './casts.js';
import { remembering } from './remembering.js';
import { splitList } from './strings.js';

/** How Node names an IPv4 client of a server that also listens on IPv6. */
const MAPPED_IPV4 = /^::ffff:(?=\d+\.)/i;

/** Whether an address is in a list such as `192.168.*.*, 10.0.0.0/8, 2001:db8::/32`. */
export function isAddressIn(address: string, list: string): boolean {
  const plain = address.replace(MAPPED_IPV4, '');
  return list.trim() === '*' || testsFor(list).some((test) => test(plain));
}

const testsFor = remembering((list: string) => splitList(list).map(testFor));

function testFor(entry: string): (address: string) => boolean {
  const [network = '', bits] = entry.split('/');
  const version = isIP(network);
  if (version === 6 || (version === 4 && toInt(bits) > 0)) {
    const [family, length] = version === 6 ? (['ipv6', 128] as const) : (['ipv4', 32] as const);
    const subnet = new BlockList();
    subnet.addSubnet(network, Math.min(Math.max(toInt(bits ?? length), 0), length), family);
    return (address) => isIP(address) === version && subnet.check(address, family);
  }
  const wanted = network.split('.');
  return (address) => {
    const parts = address.split('.');
    return parts.length === 4 && wanted.every((part, index) => part === '*' || part === parts[index]);
  };
}
