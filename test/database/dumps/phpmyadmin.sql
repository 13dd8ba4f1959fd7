-- phpMyAdmin SQL Dump

SET SQL_MODE = "NO_AUTO_VALUE_ON_ZERO";
START TRANSACTION;
SET time_zone = "+00:00";

/*!40101 SET @OLD_CHARACTER_SET_CLIENT=@@CHARACTER_SET_CLIENT */;
/*!40101 SET NAMES utf8mb4 */;

-- --------------------------------------------------------

--
-- Stand-in structure for view `priced`
--
CREATE TABLE `priced` (
`uid` int(10) unsigned
);

CREATE TABLE `tt_content` (
  `uid` int(10) UNSIGNED NOT NULL,
  `title` varchar(255) NOT NULL DEFAULT '',
  `bodytext` mediumtext DEFAULT NULL,
  `price` decimal(10,2) NOT NULL DEFAULT 0.00,
  `data` mediumblob DEFAULT NULL
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_uca1400_ai_ci;

INSERT INTO `tt_content` (`uid`, `title`, `bodytext`, `price`, `data`) VALUES
(0, 'Größe; -- 5 €', 'it''s \"a\"\r\n\\ /* b */', '12.50', 0x6100),
(2, '', NULL, '-3.00', '');

DELIMITER $$
CREATE TRIGGER `touch` BEFORE INSERT ON `tt_content` FOR EACH ROW BEGIN SET NEW.title = 'touched'; END
$$
DELIMITER ;

DROP TABLE IF EXISTS `priced`;

CREATE ALGORITHM=UNDEFINED DEFINER=`typo3`@`localhost` SQL SECURITY DEFINER VIEW `priced`  AS SELECT `tt_content`.`uid` AS `uid` FROM `tt_content` WHERE `tt_content`.`price` > 0 ;

ALTER TABLE `tt_content`
  ADD PRIMARY KEY (`uid`),
  ADD KEY `title` (`title`(20),`price`) USING BTREE;

ALTER TABLE `tt_content`
  MODIFY `uid` int(10) UNSIGNED NOT NULL AUTO_INCREMENT, AUTO_INCREMENT=3;

ALTER TABLE `tt_content`
  ADD CONSTRAINT `own` FOREIGN KEY (`uid`) REFERENCES `tt_content` (`uid`);
COMMIT;

/*!40101 SET CHARACTER_SET_CLIENT=@OLD_CHARACTER_SET_CLIENT */;
